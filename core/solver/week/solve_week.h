#pragma once

#include "solver/proving/search_and_prove.h"
#include "solver/route_evaluator.h"

/// Days that limits on consistency tie together. After Wang, Zhen, Xia, Baldacci and Wang, "Routing Optimization with
/// Generalized Consistency Requirements".
namespace routewright::week {

using Method = std::function<Plan(const SolveRequest&, const proving::Engines&)>;

/// Makes the week's engines from those for its days alone, and has `run` run them.
[[nodiscard]] Plan solveWeek(const SolveRequest& request, const solver::RouteEvaluator& evaluator,
                             const proving::Engines& days, const Method& run);

} // namespace routewright::week
