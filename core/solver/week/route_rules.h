#pragma once

#include "rules/legs/search.h"
#include "rules/load/search.h"
#include "rules/pins/search.h"
#include "solver/plain_scheduler.h"

namespace routewright::week {

/// What each route must keep on its own. The extra cost is its lateness if no other day mattered.
using RouteRules = search::Rules<solver::Scheduler, solver::PeakLoadRule, solver::PeakLoadRule, solver::TimeRule,
                                 solver::RoadRule, solver::LockRule>;

[[nodiscard]] inline RouteRules routeRules(const solver::Formulation& formulation) {
    using namespace solver;
    return RouteRules(Scheduler(formulation), PeakLoadRule(LoadData(formulation, Measure::Weight)),
                      PeakLoadRule(LoadData(formulation, Measure::Volume)), TimeRule(formulation),
                      RoadRule(formulation.legs()), LockRule(formulation));
}

[[nodiscard]] inline const solver::TimeProfile& timingOf(const RouteRules::Summary& summary) {
    return std::get<solver::TimeProfile>(summary);
}

[[nodiscard]] inline Duration clamped(Duration time, Duration least, Duration most) {
    return max(least, min(time, most));
}

} // namespace routewright::week
