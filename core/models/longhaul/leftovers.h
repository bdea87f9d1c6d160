#pragma once

#include "domain/clock.h"
#include "models/longhaul/schedule_book.h"

namespace routewright::longhaul {

/// Gives each of the plan's leftovers its cost to add, or else its cause. The plan must be that of the assignment.
/// At the deadline it gives up on the rest.
void appraiseLeftovers(ScheduleBook& book, const search::Assignment& assignment, Plan& plan,
                       Clock::time_point deadline);

} // namespace routewright::longhaul
