#pragma once

#include "solver/proving/search_and_prove.h"
#include "solver/route_evaluator.h"

/// Plans every scenario outside `dispatch`, by the rules that it uses. It knows no model.
namespace routewright::solver {

/// The evaluator must outlive them.
[[nodiscard]] proving::Engines enginesFor(const RouteEvaluator& evaluator);

/// A paper's own way to run the engines.
using Method = std::function<Plan(const SolveRequest&, const proving::Engines&, const RouteEvaluator&)>;

/// Without a method, by search and proof. Its plans are checked and explained by the caller.
[[nodiscard]] Plan solve(const SolveRequest& request, const Method& method = {});

} // namespace routewright::solver
