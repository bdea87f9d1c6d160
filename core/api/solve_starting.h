#pragma once

#include "routewright/solve.h"

namespace routewright {

/// What solve() would refuse for.
[[nodiscard]] Problems obstaclesToSolving(const Scenario& scenario, const SolveOptions& options);

/// What is left of a time limit once enough is kept to build, check and write a plan.
[[nodiscard]] double secondsToWork(const Scenario& scenario, double timeLimitSeconds);

/// solve(), with its search begun at a plan that passes the check, unless that is null. `dispatch` begins afresh.
[[nodiscard]] std::expected<Plan, Problems> solveStartingAt(const Plan* from, const Scenario& scenario,
                                                            const SolveOptions& options, const std::stop_token& stop,
                                                            const ProgressCallback& progress);

/// With the reasons for its leftovers. Throws std::logic_error if it fails its check.
[[nodiscard]] Plan checkedAndExplained(const Scenario& scenario, Plan plan);

} // namespace routewright
