#pragma once

#include "models/longhaul/schedule_book.h"

namespace routewright::longhaul {

/// Gives each of the plan's leftovers its cost to add, or else its cause. The plan must be that of the assignment.
/// It comes after the time limit, so it gives up on the rest after a second.
void appraiseLeftovers(ScheduleBook& book, const search::Assignment& assignment, Plan& plan);

} // namespace routewright::longhaul
