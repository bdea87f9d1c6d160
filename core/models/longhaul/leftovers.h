#pragma once

#include "models/longhaul/schedule_book.h"

namespace routewright::longhaul {

/// Gives each of the plan's leftovers its cost to add, and marks those that no truck can do even alone.
/// The plan must be that of the assignment.
void appraiseLeftovers(ScheduleBook& book, const search::Assignment& assignment, Plan& plan);

} // namespace routewright::longhaul
