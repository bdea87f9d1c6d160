#pragma once

#include "domain/units.h"

#include <memory>
#include <span>

namespace routewright::search {

/// The stops at [from, until) of a route are new, or newly in this order; those before and after come from known
/// routes.
struct ChangedRange {
    int from = 0;
    int until = 0;
};

/// Prices what no summary can hold, because it needs the whole route: lateness, or the choice of where to recharge.
/// It is asked only once tariff and penalties have shown a move to be promising. Each thread has its own.
class RouteEvaluator {
public:
    struct Traits {
        /// Its cost comes from choices of its own. It may then fall when a stop is added, and there may be no way to
        /// drive a route at all, which counts as one more broken rule.
        bool hasChoices = false;
        /// An insertion ends after so many evaluations in a row that bring nothing. With 0, each position is
        /// evaluated at once.
        int patience = 0;
        /// Up to this much work the lower bound is 0, and is not asked for.
        Duration freeWork = Duration::unlimited();
        /// Of what a route costs beyond the lower bound, the share that one more stop may save.
        double hope = 1;
        /// For so many positions of an insertion, estimate() is asked before any cost().
        int estimates = 0;
        /// In an iteration. Where evaluations are slow, more and smaller ones get further.
        double meanRemoved = 10;
    };

    RouteEvaluator() = default;
    RouteEvaluator(const RouteEvaluator&) = delete;
    RouteEvaluator(RouteEvaluator&&) = delete;
    RouteEvaluator& operator=(const RouteEvaluator&) = delete;
    RouteEvaluator& operator=(RouteEvaluator&&) = delete;
    virtual ~RouteEvaluator() = default;

    [[nodiscard]] virtual Traits traits() const = 0;
    /// For another thread.
    [[nodiscard]] virtual std::unique_ptr<RouteEvaluator> clone() const = 0;
    /// Beyond the tariff on the table's legs. With choices, it is unlimited if there is no way below the ceiling.
    [[nodiscard]] virtual Cost cost(int type, std::span<const int> stops, ChangedRange changed, Cost ceiling) = 0;
    /// About the least that the cost can be, in a small share of its time. Unlimited if there is no way.
    [[nodiscard]] virtual Cost estimate(int type, std::span<const int> stops) {
        return cost(type, stops, {0, static_cast<int>(stops.size())}, Cost::unlimited());
    }
    /// Of that cost, quickly, from a route's driving and service. It stands in where there is no way.
    [[nodiscard]] virtual Cost lowerBound(int type, Duration work) const = 0;
};

} // namespace routewright::search
