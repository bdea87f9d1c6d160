#pragma once

#include "search/parameters.h"
#include "search/worker.h"
#include "solver/week/week.h"

namespace routewright::week {

[[nodiscard]] search::AnnealingSchedule scheduleFor(const Week& week);

/// Workers that plan all days at once. The week must outlive them.
[[nodiscard]] search::WorkerFactory workers(const Week& week);

} // namespace routewright::week
