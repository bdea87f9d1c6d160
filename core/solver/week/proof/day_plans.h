#pragma once

#include "exact/limits.h"
#include "solver/week/proof/round.h"

namespace routewright::week {

/// A way to share one day's tasks among its vehicles.
struct DayPlan {
    search::Urgency missing = 0;
    double cost = 0;      ///< With each round in its cheapest order.
    double omissions = 0; ///< Part of the cost.
    std::vector<Round> rounds;
};

/// All that leave out at most so many required tasks and cost less than the ceiling, the best first. Throws OutOfRoom
/// if they are too many.
[[nodiscard]] std::vector<DayPlan> listDayPlans(const Week& week, int day, const DayList& list,
                                                search::Urgency mostMissing, double ceiling,
                                                const exact::Limits& limits);

} // namespace routewright::week
