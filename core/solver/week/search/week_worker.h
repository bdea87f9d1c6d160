#pragma once

#include "search/worker.h"
#include "solver/week/week.h"

namespace routewright::week {

/// Workers that plan all days at once. The week must outlive them.
[[nodiscard]] search::WorkerFactory workers(const Week& week);

} // namespace routewright::week
