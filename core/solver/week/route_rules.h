#pragma once

#include "solver/general_rules.h"
#include "solver/week/week.h"

namespace routewright::week {

/// What each route must keep on its own. The extra cost is its lateness if no other day mattered.
using RouteRules = solver::GeneralRules;

[[nodiscard]] inline RouteRules routeRules(const Week& week) {
    RouteRules rules = generalRules(week.formulation(), week.isRough() ? nullptr : week.evaluator().forSearch());
    rules.keepSummariesOf<solver::TimeRule>();
    return rules;
}

[[nodiscard]] inline const solver::TimeProfile& timingOf(const RouteRules::Summary& summary) {
    return std::get<solver::TimeProfile>(summary);
}

[[nodiscard]] inline Duration clamped(Duration time, Duration least, Duration most) {
    return max(least, min(time, most));
}

} // namespace routewright::week
