#pragma once

#include "models/standard/load_rules.h"
#include "models/standard/lock_rule.h"
#include "models/standard/road_rule.h"
#include "models/standard/scheduler.h"

namespace routewright::consistent {

/// What each route must keep on its own. The surcharge is its lateness if no other day mattered.
using RouteRules = search::Rules<standard::Scheduler, standard::PeakLoadRule, standard::PeakLoadRule,
                                 standard::TimeRule, standard::RoadRule, standard::LockRule>;

[[nodiscard]] inline RouteRules routeRules(const standard::Formulation& formulation) {
    using namespace standard;
    return RouteRules(Scheduler(formulation), PeakLoadRule(LoadData(formulation, Measure::Weight)),
                      PeakLoadRule(LoadData(formulation, Measure::Volume)), TimeRule(formulation),
                      RoadRule(formulation.legs()), LockRule(formulation));
}

[[nodiscard]] inline const standard::TimeProfile& timingOf(const RouteRules::Summary& summary) {
    return std::get<standard::TimeProfile>(summary);
}

[[nodiscard]] inline Duration clamped(Duration time, Duration least, Duration most) {
    return max(least, min(time, most));
}

} // namespace routewright::consistent
