#pragma once

#include "models/standard/formulation.h"
#include "models/standard/scheduler.h"
#include "routewright/plan.h"

namespace routewright::standard {

/// With lateness, and by the driver's own tariff: the search's may carry a tie-breaker.
[[nodiscard]] Cost tourCost(const Formulation& formulation, const Scheduler& scheduler, const search::Tour& tour);

/// Gives the tours their drivers and times, and lists the jobs that are on none.
[[nodiscard]] Plan buildPlan(const Formulation& formulation, const search::Assignment& assignment);

} // namespace routewright::standard
