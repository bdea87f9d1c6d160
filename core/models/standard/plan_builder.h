#pragma once

#include "models/standard/formulation.h"
#include "models/standard/scheduler.h"
#include "routewright/plan.h"

#include <functional>

namespace routewright::standard {

/// With lateness, and by the driver's own tariff: the search's may carry a tie-breaker.
[[nodiscard]] Cost tourCost(const Formulation& formulation, const Scheduler& scheduler, const search::Tour& tour);

struct Trip {
    std::vector<Event> events;
    Cost cost;
};

[[nodiscard]] Trip tripOf(const Formulation& formulation, const Scheduler& scheduler, const search::Tour& tour);

[[nodiscard]] Event serviceEvent(const Formulation& formulation, int stop, Duration start);

/// Gives the tours their drivers and trips, and lists the jobs that are on none.
[[nodiscard]] Plan buildPlan(const Formulation& formulation, const search::Assignment& assignment,
                             const std::function<Trip(const search::Tour&)>& tripFor);

} // namespace routewright::standard
