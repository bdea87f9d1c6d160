#pragma once

#include "planning/duty.h"
#include "routewright/plan.h"

#include <span>

namespace routewright::planning {

/// Times for any order of stops, whatever they break: each service starts as soon as it can. There are no recharges or
/// layovers, and an occasional driver first loads at the nearest of the depots with most of the goods.
[[nodiscard]] std::vector<Event> plainEvents(const Scenario& scenario, const Duty& duty, std::span<const Call> calls);

/// False if the direct legs alone miss a window or the end of the shift.
[[nodiscard]] bool mayBeInTime(const Scenario& scenario, const Duty& duty, std::span<const Call> calls);

/// True if the duty is on the job's day, and in `dispatch` leaves with a wave that the order may go with in time.
[[nodiscard]] bool mayGoWith(const Scenario& scenario, const Job& job, const Duty& duty);

} // namespace routewright::planning
