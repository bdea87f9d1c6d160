#pragma once

#include "routewright/solve.h"

namespace routewright::planning {

/// A plan to start from, and how far to leave it. Under either limit, a route that breaks a rule is first repaired, so
/// that as few stops as can be leave their driver. Those, like new jobs, may go anywhere.
struct Replan {
    Plan from; ///< It may be of other data.
    /// So many stops may change driver, unless the rules force more: first those, then the nearest to a job without a
    /// route, or else those with the longest detours. None for all.
    std::optional<int> mostMoves;
    /// The other stops keep driver and order, and each job without a route goes to its best place.
    bool keepsOrder = false;
};

/// As solve(). The result is never worse than the mended start, and drivers who are alike keep their jobs if they can.
[[nodiscard]] std::expected<Plan, Problems> solveFrom(const Scenario& scenario, const Replan& replan,
                                                      const SolveOptions& options, const std::stop_token& stop = {},
                                                      const ProgressCallback& progress = {});

} // namespace routewright::planning
