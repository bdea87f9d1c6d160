#pragma once

#include "solver/scheduling/itinerary.h"

namespace routewright::scheduling {

/// Drops each recharge and layover that the route can do without, at no more cost. Labels cannot see to that: where
/// a recharger lies on the way, one that calls at it costs the same and has the fuller battery.
[[nodiscard]] Itinerary withoutIdleEvents(const Scenario& scenario, const Truck& truck, Itinerary itinerary);

} // namespace routewright::scheduling
