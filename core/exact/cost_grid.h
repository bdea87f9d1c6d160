#pragma once

#include "exact/problem.h"

namespace routewright::exact {

struct Cutoff {
    double value = infinity;
    double resolution = infinity; ///< Errors well below it cannot change a proof.
};

/// What the engine reads off a problem's costs.
struct CostGrid {
    double unit = 1;                  ///< Costs are divided by it for the simplex, whose tolerances are absolute.
    double step = 0;                  ///< Every plan's cost is a multiple of it; 0 if there is no such number.
    double leastDeparture = infinity; ///< Of any arc from the depot, and so about a vehicle's fixed cost.
    /// For each task, the least that serving or omitting it costs. Their sum is a first bound.
    std::vector<double> leastShares;

    explicit CostGrid(const Problem& problem);

    /// The least cost that a plan can have, given this bound.
    [[nodiscard]] double roundedUp(double bound) const;

    /// A plan that is better by a step, or by more than a few parts in ten million of `routesCost`, costs less than
    /// this.
    [[nodiscard]] Cutoff cutoffFor(double cost, double routesCost) const;
};

} // namespace routewright::exact
