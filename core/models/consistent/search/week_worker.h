#pragma once

#include "models/consistent/week.h"
#include "search/worker.h"

namespace routewright::consistent {

/// Workers that plan all days at once. The week must outlive them.
[[nodiscard]] search::WorkerFactory workers(const Week& week);

} // namespace routewright::consistent
