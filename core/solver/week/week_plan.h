#pragma once

#include "routewright/plan.h"
#include "solver/week/week.h"

namespace routewright::week {

/// The least that the tours can have together; unlimited if they cannot be timed together.
[[nodiscard]] Cost latenessCost(const Week& week, std::span<const Tour> tours);

/// The tours must keep every limit, and none may be empty.
[[nodiscard]] Plan planOf(const Week& week, const search::Assignment& assignment);

} // namespace routewright::week
