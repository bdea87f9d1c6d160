#include "dispatch/search/haste.h"

#include "solver/pins.h"

#include <cmath>
#include <numeric>

namespace routewright::dispatch {
namespace {

/// Of which a rider's next stop is chosen.
constexpr size_t mostCandidates = 12;

class Sweep {
public:
    Sweep(const WaveOrders& orders, const Wave& wave) : orders_(&orders), wave_(&wave), waiting_(orders.count()) {
        const std::vector<Place>& places = orders.scenario->places;
        const Position depot = places[orders.scenario->depots.front().place].position;
        std::vector<double> bearings;
        for (int order = 0; order < orders.count(); ++order) {
            const Job& job = orders[order];
            const Position door = places[job.delivery.place].position;
            bearings.push_back(std::atan2(door.y - depot.y, door.x - depot.x));
            tiers_.emplace_back(rankOf(job, false), !job.pin, job.skills.empty(), -wave.urgencyOf(order));
            outward_.push_back(orders.step(orders.count(), order));
            homeward_.push_back(orders.step(order, orders.count()));
        }
        std::iota(waiting_.begin(), waiting_.end(), 0);
        std::ranges::sort(waiting_, {}, [&](int order) { return std::tuple(tiers_[order], bearings[order], order); });
    }

    [[nodiscard]] int missing() const { return wave_->urgencyOf(waiting_); }
    [[nodiscard]] const Decision& decision() const { return decision_; }

    /// If it `shares`, no rider takes more than their part of the orders, so that these arrive sooner.
    void sendOwn(bool shares) {
        for (int vehicleType = 0, riders = wave_->riderCount(); vehicleType < std::ssize(wave_->vehicleTypes);
             ++vehicleType) {
            if (wave_->vehicleTypes[vehicleType].isOwn) {
                send(vehicleType,
                     shares && riders > 0 ? (wave_->orderCount() + riders - 1) / riders : wave_->orderCount());
            }
        }
    }

    void hire() {
        if (!wave_->vehicleTypes.empty() && !wave_->vehicleTypes.back().isOwn) {
            send(static_cast<int>(wave_->vehicleTypes.size()) - 1, wave_->orderCount());
        }
    }

private:
    /// With one more stop, if the vehicle type can ride that.
    [[nodiscard]] std::optional<TripFigures> extended(const VehicleType& vehicleType, TripFigures trip, int order,
                                                      double step) const {
        wave_->extend(trip, order, step);
        trip.duration = trip.lastStart + homeward_[order];
        return wave_->allows(vehicleType, trip) ? std::optional(trip) : std::nullopt;
    }

    void send(int index, int mostStops) {
        const VehicleType& vehicleType = wave_->vehicleTypes[index];
        std::vector<int> passed;
        std::vector<int> candidates;
        auto next = waiting_.begin();
        const auto refill = [&] {
            for (; next != waiting_.end() && candidates.size() < mostCandidates; ++next) {
                (vehicleType.takes(*next) && extended(vehicleType, {}, *next, outward_[*next]) ? candidates : passed)
                    .push_back(*next);
            }
            return !candidates.empty();
        };
        for (int rider = 0; rider < vehicleType.count && refill(); ++rider) {
            Trip& trip = decision_.emplace_back(index);
            for (TripFigures figures; std::ssize(trip.stops) < mostStops && takeNearest(trip, figures, candidates);) {
                refill();
            }
        }
        candidates.insert(candidates.end(), next, waiting_.end());
        waiting_.clear();
        std::ranges::merge(
            passed, candidates, std::back_inserter(waiting_), {}, [&](int order) { return tiers_[order]; },
            [&](int order) { return tiers_[order]; });
    }

    bool takeNearest(Trip& trip, TripFigures& figures, std::vector<int>& candidates) const {
        auto nearest = candidates.end();
        TripFigures best;
        for (auto order = candidates.begin(); order != candidates.end(); ++order) {
            if (nearest != candidates.end() && tiers_[*nearest] < tiers_[*order]) {
                break;
            }
            const double step = trip.stops.empty() ? outward_[*order] : orders_->step(trip.stops.back(), *order);
            const std::optional<TripFigures> longer =
                extended(wave_->vehicleTypes[trip.vehicleType], figures, *order, step);
            if (longer && (nearest == candidates.end() || longer->lastStart < best.lastStart)) {
                nearest = order;
                best = *longer;
            }
        }
        if (nearest == candidates.end()) {
            return false;
        }
        trip.stops.push_back(*nearest);
        figures = best;
        candidates.erase(nearest);
        return true;
    }

    const WaveOrders* orders_;
    const Wave* wave_;
    std::vector<std::tuple<int, bool, bool, int>> tiers_; ///< By order. A lower one goes first.
    std::vector<double> outward_;
    std::vector<double> homeward_;
    std::vector<int> waiting_;
    Decision decision_;
};

} // namespace

Decision decideInHaste(const WaveOrders& orders, const Wave& wave) {
    Sweep shared(orders, wave);
    Sweep filled = shared;
    shared.sendOwn(true);
    if (shared.missing() > 0) {
        filled.sendOwn(false);
    }
    Sweep& better = filled.missing() < shared.missing() ? filled : shared;
    better.hire();
    return better.decision();
}

} // namespace routewright::dispatch
