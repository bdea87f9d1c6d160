#pragma once

#include "domain/scenario.h"
#include "routewright/plan.h"

namespace routewright::planning {

struct Difference {
    enum class Kind : std::uint8_t {
        Moved,     ///< To another driver, or on or off the routes.
        Reordered, ///< One of the fewest that explain the new order of a route.
        Added,
        Removed,
    };

    Kind kind = Kind::Moved;
    std::string id;
    std::string day;
    std::string before; ///< A driver or an outcome; empty if the plan lacks the job.
    std::string after;
};

/// Job by job, in the order of the second plan. The two may be of different data; the scenario only names drivers.
[[nodiscard]] std::vector<Difference> differencesOf(const Scenario& scenario, const Plan& before, const Plan& after);

/// "3 moved, 1 added", or "no change".
[[nodiscard]] std::string summaryOf(const std::vector<Difference>& differences);

/// Swaps whole days or weeks among drivers who are alike, so that as many jobs as may be stay with the driver they had.
void keepDrivers(const Scenario& scenario, const Plan& before, Plan& plan);

} // namespace routewright::planning
