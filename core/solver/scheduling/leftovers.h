#pragma once

#include "solver/scheduling/schedule_book.h"

namespace routewright::scheduling {

/// Gives each of the plan's leftovers its cost to add, or else its cause. The plan must be that of the assignment.
/// Once it must stop, it gives up on the rest.
void evaluateLeftovers(ScheduleBook& book, const search::Assignment& assignment, Plan& plan,
                       const lp::MustStop& mustStop);

} // namespace routewright::scheduling
