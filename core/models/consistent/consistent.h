#pragma once

#include "models/model.h"

/// The same driver, time and streets all week, after Wang, Zhen, Xia, Baldacci and Wang, "Routing Optimization with
/// Generalized Consistency Requirements".
namespace routewright::consistent {

[[nodiscard]] Problems objections(const Scenario& scenario);
[[nodiscard]] Plan solve(const SolveRequest& request);

} // namespace routewright::consistent
