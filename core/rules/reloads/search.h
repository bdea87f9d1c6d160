#pragma once

#include "rules/load/search.h"

#include <boost/container/static_vector.hpp>

namespace routewright::solver {

/// What the stops of a trip do to one load.
struct TripLoad {
    LoadProfile profile;
    Load paired; ///< Shop-to-door goods picked up less those delivered, on all trips. They stay aboard at a reload.

    [[nodiscard]] TripLoad then(const TripLoad& next) const {
        return {profile.then(next.profile), paired + next.paired};
    }
    /// For a path from the start.
    void reload() { profile = {.change = paired, .peak = paired}; }
};

/// One for each of Formulation::limitedLoads().
using TripLoads = boost::container::static_vector<TripLoad, mostLoads>;

/// The stops' loads and the vehicles' limits, in every kind that limits anything.
class TripLoadData {
public:
    explicit TripLoadData(const Formulation& formulation);

    [[nodiscard]] size_t kindCount() const { return weights_.size(); }
    [[nodiscard]] std::span<const TripLoad> at(int stop) const {
        return std::span(loads_).subspan(stop * kindCount(), kindCount());
    }

    /// In typical jobs.
    [[nodiscard]] double excessOf(int type, size_t kind, Load load) const {
        const double over = (load - limits_[(type * kindCount()) + kind]).value;
        return over > 1e-7 ? over * weights_[kind] : 0;
    }

    /// Takes a path from the start on to the stop. False if the trip is then too full.
    bool append(TripLoads& path, int type, int stop) const {
        bool fits = true;
        for (size_t kind = 0; kind < path.size(); ++kind) {
            path[kind] = path[kind].then(at(stop)[kind]);
            fits = fits && excessOf(type, kind, path[kind].profile.peak) == 0;
        }
        return fits;
    }

private:
    std::vector<TripLoad> loads_;
    std::vector<Load> limits_;
    std::vector<double> weights_;
};

/// Every load on every trip, and the number of trips.
class TripLoadRule {
public:
    struct Summary {
        /// An aggregate would have all room for loads zeroed.
        Summary(std::span<const TripLoad> open = {}, int reloadCount = 0, int vehicle = search::none)
            : loads(open.begin(), open.end()), reloads(reloadCount), type(vehicle) {}

        TripLoads loads;   ///< Of the trip at the open end of the stretch.
        double closed = 0; ///< The excess of its other trips.
        int reloads;
        int type; ///< None for a stop or a reload.

        [[nodiscard]] bool isReload() const { return type == search::none && reloads > 0; }
    };

    explicit TripLoadRule(const Formulation& formulation)
        : formulation_(&formulation), data_(std::make_shared<const TripLoadData>(formulation)) {}

    [[nodiscard]] static bool isLimiting() { return true; }
    [[nodiscard]] Summary start(int type) const {
        static constexpr std::array<TripLoad, mostLoads> empty{};
        return {std::span(empty).first(data_->kindCount()), 0, type};
    }
    [[nodiscard]] Summary visit(int stop) const { return {data_->at(stop)}; }
    [[nodiscard]] static Summary reload() { return {{}, 1}; }
    [[nodiscard]] Summary end(int type) const { return start(type); }

    [[nodiscard]] Summary join(int type, const Summary& a, const search::Link& /*link*/, const Summary& b) const {
        const TripLoads& open = a.isReload() ? b.loads : a.loads;
        Summary both({open.data(), open.size()}, a.reloads + b.reloads, type);
        both.closed = a.closed + b.closed;
        for (size_t kind = 0; kind < both.loads.size(); ++kind) {
            TripLoad& load = both.loads[kind];
            if (b.isReload()) {
                both.closed += data_->excessOf(type, kind, load.profile.peak);
                load.reload();
            } else if (a.isReload()) {
                // What the rest of the route delivers and does not pick up is aboard here.
                both.closed += data_->excessOf(type, kind, load.profile.peak - load.paired);
                load.profile = {};
            } else {
                load = load.then(b.loads[kind]);
            }
        }
        return both;
    }

    [[nodiscard]] double excess(int type, const Summary& route) const {
        constexpr double tripTooMany = 3;
        const Driver& driver = formulation_->driverOf(type);
        double sum = route.closed + (tripTooMany * std::max(0, route.reloads + 1 - driver.maxTrips));
        for (size_t kind = 0; kind < route.loads.size(); ++kind) {
            // An occasional driver's peak depends on the loading, which is the evaluator's to choose.
            const LoadProfile& own = route.loads[kind].profile;
            sum += data_->excessOf(type, kind, driver.isOccasional() ? max(own.fromDepot, own.change) : own.peak);
        }
        return sum;
    }

    [[nodiscard]] double excessWith(int type, const Summary& route, const Summary& stop) const {
        double sum = 0;
        for (size_t kind = 0; kind < route.loads.size() && !formulation_->driverOf(type).mayReload(); ++kind) {
            const LoadProfile& own = route.loads[kind].profile;
            const LoadProfile& added = stop.loads[kind].profile;
            sum += data_->excessOf(type, kind, max(own.fromDepot + added.fromDepot, own.change + added.change));
        }
        return sum;
    }

    [[nodiscard]] double clash(const Summary& head, const Summary& stop, const Summary& tail) const {
        double sum = head.closed + tail.closed;
        for (size_t kind = 0; kind < head.loads.size(); ++kind) {
            sum += data_->excessOf(head.type, kind,
                                   head.loads[kind].profile.fromDepot + stop.loads[kind].profile.fromDepot +
                                       tail.loads[kind].profile.fromDepot);
        }
        return sum;
    }

    [[nodiscard]] static double typicalExcess() { return 1; }

private:
    const Formulation* formulation_;
    std::shared_ptr<const TripLoadData> data_;
};

} // namespace routewright::solver
