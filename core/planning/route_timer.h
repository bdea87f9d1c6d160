#pragma once

#include "planning/duty.h"
#include "routewright/plan.h"

#include <span>

namespace routewright::planning {

/// A route on its own, as the checker sees it. Pins, and the rules between routes, are left aside.
struct TimedRoute {
    std::vector<Event> events;
    Cost cost; ///< Less revenue.
    bool keepsRules = true;
};

/// The best times, loading, recharges and layovers for that order of stops. If none keeps the rules, times that
/// show what breaks. There must be a call.
[[nodiscard]] TimedRoute timeRoute(const Scenario& scenario, const Duty& duty, std::span<const Call> calls);

/// With the events as they are.
[[nodiscard]] TimedRoute judgeRoute(const Scenario& scenario, const Duty& duty, std::span<const Call> calls,
                                    std::vector<Event> events);

} // namespace routewright::planning
