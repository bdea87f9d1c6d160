#pragma once

#include "solver/pricing/vehicle_limits.h"

#include <memory>

namespace routewright::solver {

/// One capacity and hard windows: the limits of a vehicle type that isPlain().
class PlainResources {
public:
    struct Forward {
        Load tally;
        Duration earliest; ///< Start of the service here.
    };

    struct Backward {
        Load tally; ///< After this stop.
        Duration latest;
    };

    explicit PlainResources(std::shared_ptr<const VehicleLimits> limits) : limits_(std::move(limits)) {}

    [[nodiscard]] Forward start() const { return {.earliest = limits_->departure.earliest}; }
    [[nodiscard]] Backward end() const { return {.latest = limits_->windows[limits_->depot].latest}; }

    double extend(Forward& path, int from, int to) const {
        path.tally += limits_->tally.amounts[to];
        path.earliest = max(path.earliest + limits_->transit(from, to), limits_->windows[to].earliest);
        return verdict(path.tally, path.earliest, limits_->windows[to].latest);
    }

    double extend(Backward& path, int to, int from) const {
        path.tally += limits_->tally.amounts[to];
        path.latest = min(path.latest - limits_->transit(from, to), limits_->windows[from].latest);
        return verdict(path.tally + limits_->tally.amounts[from], limits_->windows[from].earliest, path.latest);
    }

    [[nodiscard]] double join(const Forward& head, int from, int to, const Backward& tail) const {
        return verdict(head.tally + limits_->tally.amounts[to] + tail.tally, head.earliest + limits_->transit(from, to),
                       tail.latest);
    }

    [[nodiscard]] static double dominanceGap(const Forward& a, const Forward& b) {
        return a.tally <= b.tally && a.earliest <= b.earliest ? 0 : exact::infinity;
    }

    [[nodiscard]] static double dominanceGap(const Backward& a, const Backward& b) {
        return a.tally <= b.tally && a.latest >= b.latest ? 0 : exact::infinity;
    }

    [[nodiscard]] double progress(const Forward& path) const {
        return limits_->forwardProgress(path.earliest, path.tally);
    }
    [[nodiscard]] double progress(const Backward& path) const {
        return limits_->backwardProgress(path.latest, path.tally);
    }
    [[nodiscard]] double span(int from, int to) const { return limits_->span(from, to); }
    [[nodiscard]] double limit() const { return limits_->limit(); }
    [[nodiscard]] static bool hasSurcharge() { return false; }
    [[nodiscard]] static bool isTwoWay() { return true; }

private:
    [[nodiscard]] double verdict(Load tally, Duration earliest, Duration latest) const {
        return tally <= limits_->tally.limit + loadRounding && earliest <= latest + timeRounding ? 0 : exact::infinity;
    }

    std::shared_ptr<const VehicleLimits> limits_;
};

} // namespace routewright::solver
