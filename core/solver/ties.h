#pragma once

#include "solver/route_evaluator.h"

namespace routewright::solver {

/// Of the plans that are one move away and cost no more, takes that with the fewest halts, so that all jobs at one door
/// are one stop, and then with the least waiting. The plan's days must stand alone.
void breakTies(const RouteEvaluator& evaluator, Plan& plan, const Deadline& deadline);

} // namespace routewright::solver
