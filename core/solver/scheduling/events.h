#pragma once

#include "routewright/plan.h"
#include "solver/scheduling/itinerary.h"

namespace routewright::scheduling {

/// Spells a route out. On each passage the driver drives first and waits last, and rests when the hours are used up,
/// or else just before the service.
[[nodiscard]] std::vector<Event> eventsOf(const Formulation& formulation, const Truck& truck, int type,
                                          const Itinerary& itinerary, const Timetable& timetable);

} // namespace routewright::scheduling
