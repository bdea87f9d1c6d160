#pragma once

#include "domain/clock.h"
#include "rules/loading/search.h"

namespace routewright::solver {

/// Gives the assignment's plan its costs to add: of each job on no route, and of each optional one that is delivered.
/// At the deadline it leaves the rest blank.
void noteMargins(const Loader& loader, const search::Assignment& assignment, Plan& plan, Clock::time_point deadline);

} // namespace routewright::solver
