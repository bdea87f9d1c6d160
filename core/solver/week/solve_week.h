#pragma once

#include "solver/request.h"

/// The same driver, time and streets all week, after Wang, Zhen, Xia, Baldacci and Wang, "Routing Optimization with
/// Generalized Consistency Requirements".
namespace routewright::week {

[[nodiscard]] Problems objections(const Scenario& scenario);
[[nodiscard]] Plan solve(const SolveRequest& request);

} // namespace routewright::week
