#pragma once

#include "rules/load/search.h"
#include "rules/time/search.h"
#include "solver/shift/terms.h"

/// Reloads and releases where nothing else needs a choice of labels: one load that only falls, one window for each
/// stop, no breaks and no pay for time. These summaries are several times as quick as the shift's.
namespace routewright::solver {

class PlainTripLoadRule {
public:
    struct Summary {
        Load open;         ///< Of the trip at the open end of the stretch.
        double closed = 0; ///< The excess of its other trips.
        int reloads = 0;
        int type = search::none; ///< None for a stop or a reload.

        [[nodiscard]] bool isReload() const { return type == search::none && reloads > 0; }
    };

    explicit PlainTripLoadRule(const Formulation& formulation)
        : formulation_(&formulation), data_(formulation, weightKind), typical_(data_.typicalExcess()) {
        for (int type = 0; type < std::ssize(formulation.instance().types); ++type) {
            capacities_.push_back(formulation.driverOf(type).capacity);
        }
    }

    [[nodiscard]] static bool isLimiting() { return true; }
    [[nodiscard]] static Summary start(int type) { return {.type = type}; }
    [[nodiscard]] Summary visit(int stop) const { return {data_.profile(stop).fromDepot}; }
    [[nodiscard]] static Summary reload() { return {.reloads = 1}; }
    [[nodiscard]] static Summary end(int type) { return start(type); }

    [[nodiscard]] Summary join(int type, const Summary& a, const search::Link& /*link*/, const Summary& b) const {
        const Summary both{a.open + b.open, a.closed + b.closed, a.reloads + b.reloads, type};
        return a.isReload() || b.isReload() ? Summary{{}, both.closed + excessOf(type, both.open), both.reloads, type}
                                            : both;
    }

    [[nodiscard]] double excess(int type, const Summary& route) const {
        const int tooMany = std::max(0, route.reloads + 1 - formulation_->driverOf(type).maxTrips);
        return route.closed + excessOf(type, route.open) + (3 * typical_ * tooMany);
    }
    [[nodiscard]] static double excessWith(int /*type*/, const Summary& /*route*/, const Summary& /*stop*/) {
        return 0;
    }
    [[nodiscard]] double clash(const Summary& head, const Summary& stop, const Summary& tail) const {
        return head.closed + tail.closed + excessOf(head.type, head.open + stop.open + tail.open);
    }
    [[nodiscard]] double typicalExcess() const { return typical_; }

private:
    [[nodiscard]] double excessOf(int type, Load load) const {
        const double over = (load - capacities_[type]).value;
        return over > 1e-7 ? over : 0;
    }

    const Formulation* formulation_;
    LoadData data_;
    std::vector<Load> capacities_; ///< By type, for one trip.
    double typical_;
};

/// A trip's release is a window at the depot, which a stretch from the start learns only stop by stop.
class PlainTripTimeRule {
public:
    struct Summary {
        TimeProfile open;     ///< From the start of the trip at the open end; for a tail, all of it.
        Duration release;     ///< Of that trip.
        TimeProfile closed{}; ///< Of a head, up to that trip.
        bool isReload = false;

        [[nodiscard]] TimeProfile whole() const {
            return closed.then({}, TimeProfile::of({.earliest = release})).then({}, open);
        }
    };

    explicit PlainTripTimeRule(const Formulation& formulation) : formulation_(&formulation), times_(formulation) {
        for (int type = 0; type < std::ssize(formulation.instance().types); ++type) {
            const shift::Terms terms(formulation, type);
            reloads_.push_back(TimeProfile::of(terms.reloadWindow, terms.reloadTime));
        }
    }

    [[nodiscard]] static bool isLimiting() { return true; }
    [[nodiscard]] Summary start(int type) const { return {TimeProfile::of({}), {}, times_.start(type)}; }
    [[nodiscard]] Summary visit(int stop) const { return {times_.visit(stop), formulation_->releaseAt(stop)}; }
    [[nodiscard]] static Summary reload() { return {.isReload = true}; }
    [[nodiscard]] Summary end(int type) const { return {times_.end(type)}; }

    [[nodiscard]] Summary join(int type, const Summary& a, const search::Link& link, const Summary& b) const {
        if (a.isReload) {
            return {reloads_[type].then({}, TimeProfile::of({.earliest = b.release})).then(link.leg.duration, b.open)};
        }
        if (b.isReload) {
            return {TimeProfile::of({}), {}, a.whole().then(link.leg.duration, reloads_[type])};
        }
        return {a.open.then(link.leg.duration, b.open), max(a.release, b.release), a.closed};
    }

    [[nodiscard]] double excess(int type, const Summary& route) const { return times_.excess(type, route.whole()); }
    [[nodiscard]] static double excessWith(int /*type*/, const Summary& /*route*/, const Summary& /*stop*/) {
        return 0;
    }
    [[nodiscard]] static double clash(const Summary& head, const Summary& stop, const Summary& tail) {
        const Duration leaves =
            max(max(head.release, stop.release), head.closed.earliest + head.closed.duration - head.closed.warp);
        TimeProfile begun = head.open;
        begun.earliest = std::clamp(leaves, begun.earliest, begun.latest);
        return TimeRule::clash(begun, stop.open, tail.open) + positivePart(leaves - begun.latest - timeRounding).value;
    }
    [[nodiscard]] double typicalExcess() const { return times_.typicalExcess(); }

private:
    const Formulation* formulation_;
    TimeRule times_;
    std::vector<TimeProfile> reloads_; ///< By type.
};

} // namespace routewright::solver
