#pragma once

#include "solver/proving/search_and_prove.h"
#include "solver/route_evaluator.h"

/// Days that limits on consistency tie together. After Wang, Zhen, Xia, Baldacci and Wang, "Routing Optimization with
/// Generalized Consistency Requirements".
namespace routewright::week {

/// Makes the week's engines from those for its days alone, and has `run` run them.
[[nodiscard]] Plan solveWeek(const SolveRequest& request, const solver::RouteEvaluator& evaluator,
                             const proving::Engines& days, const std::function<Plan(const proving::Engines&)>& run);

} // namespace routewright::week
