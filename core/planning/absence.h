#pragma once

#include "planning/draft.h"

/// A driver's sick note, and their return. Their pins stay in the table, and rest meanwhile.
namespace routewright::planning {

[[nodiscard]] TableSet withDriverAbsent(const Scenario& scenario, int row, int unit);
/// A row that is switched off gets one driver.
[[nodiscard]] TableSet withDriverBack(const Scenario& scenario, int row, int unit);

/// Gives a driver who is back the jobs that are pinned to them, and those of their routes in `former` that nobody has
/// taken over. `former` may be of other data, or empty.
void giveBack(Draft& draft, int row, int unit, const Plan& former);

} // namespace routewright::planning
