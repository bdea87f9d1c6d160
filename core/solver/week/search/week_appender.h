#pragma once

#include "solver/week/search/multi_day_solution.h"

namespace routewright::week {

/// A construction for when there is no time to compare insertions. It fills one driver's week after the other, adding
/// each customer to the routes' ends on all their days. The tours keep the week's limits.
[[nodiscard]] std::vector<Tour> appendedWeek(const Week& week, const RouteRules& rules, const Deadline& deadline);

} // namespace routewright::week
