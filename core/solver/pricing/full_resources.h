#pragma once

#include "rules/load/labels.h"
#include "rules/time/labels.h"

#include <memory>

namespace routewright::solver {

/// All the VehicleLimits, and the cost of delays.
class FullResources {
public:
    template <class Times>
    struct Path {
        Cargo cargo;
        Times times;
    };

    using Forward = Path<ForwardTimes>;
    using Backward = Path<BackwardTimes>;

    explicit FullResources(std::shared_ptr<const VehicleLimits> limits) : limits_(std::move(limits)) {}

    [[nodiscard]] Forward start() const {
        return {.times = {.departure = limits_->departure, .earliest = limits_->departure.earliest}};
    }
    [[nodiscard]] Backward end() const { return {.times = {.start = limits_->windows[limits_->depot]}}; }

    double extend(Forward& path, int from, int to) const {
        if (!path.cargo.append(*limits_, from, to)) {
            return exact::infinity;
        }
        const double cost = path.times.extend(*limits_, from, to);
        return path.cargo.canBeDelivered(*limits_, to, path.times.earliest) ? cost : exact::infinity;
    }

    double extend(Backward& path, int to, int from) const {
        const bool holds = path.cargo.prepend(*limits_, to, from) && path.times.extend(*limits_, to, from) &&
                           path.cargo.canBePickedUp(*limits_, from, path.times.start.latest);
        return holds ? 0 : exact::infinity;
    }

    [[nodiscard]] double join(const Forward& head, int from, int to, const Backward& tail) const {
        return head.cargo.joins(*limits_, from, to, tail.cargo)
                   ? joinTimes(*limits_, head.times, limits_->transit(from, to), tail.times)
                   : exact::infinity;
    }

    [[nodiscard]] double dominanceGap(const Forward& a, const Forward& b) const {
        return a.cargo.isAsLightAsHead(b.cargo) ? timeDominanceGap(*limits_, a.times, b.times) : exact::infinity;
    }

    [[nodiscard]] double dominanceGap(const Backward& a, const Backward& b) const {
        return a.cargo.isAsLightAsTail(b.cargo) && isAsFree(*limits_, a.times, b.times) ? 0 : exact::infinity;
    }

    [[nodiscard]] static exact::OpenPairs openPairsOf(const auto& path) { return path.cargo.open; }

    [[nodiscard]] double progress(const Forward& path) const {
        return limits_->forwardProgress(path.times.earliest, path.cargo.tally);
    }
    [[nodiscard]] double progress(const Backward& path) const {
        return limits_->backwardProgress(path.times.start.latest, path.cargo.tally);
    }
    [[nodiscard]] const exact::Knapsack* knapsack() const { return limits_->knapsackOrNull(); }
    [[nodiscard]] exact::Burden burdenOf(const Forward& path, int /*vertex*/) const {
        return path.cargo.burden(*limits_, path.cargo.pledgedAhead(*limits_));
    }
    [[nodiscard]] exact::Burden burdenOf(const Backward& path, int vertex) const {
        return path.cargo.burden(*limits_, path.cargo.pledgedBehind(*limits_, vertex));
    }

    [[nodiscard]] double span(int from, int to) const { return limits_->span(from, to); }
    [[nodiscard]] double limit() const { return limits_->limit(); }
    [[nodiscard]] bool hasSurcharge() const { return limits_->pricesDelays; }
    [[nodiscard]] bool isTwoWay() const { return !hasSurcharge(); }

private:
    std::shared_ptr<const VehicleLimits> limits_;
};

} // namespace routewright::solver
