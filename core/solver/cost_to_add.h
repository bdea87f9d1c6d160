#pragma once

#include "solver/route_evaluator.h"

namespace routewright::solver {

/// Gives the plan its costs to add: of each job on no route, and of each optional one that is delivered. Where labels
/// time the routes, a job that fits nowhere gets its cause. Once it must stop, it leaves the rest blank.
void noteCostsToAdd(const RouteEvaluator& evaluator, Plan& plan, const Deadline& deadline);

} // namespace routewright::solver
