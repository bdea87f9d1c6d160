#pragma once

#include "check/obstacles.h"

namespace routewright {

/// An occasional driver's call at a depot.
struct DepotCall {
    const Depot* depot = nullptr;
    int stopsBefore = 0;
};

/// What roads and times put in the way of a route with just that job. Each obstacle takes the earlier ones as remedied.
[[nodiscard]] Obstacles obstaclesOnLoneTrip(const Scenario& scenario, const Job& job, const Driver& driver,
                                            DepotCall call = {});

} // namespace routewright
