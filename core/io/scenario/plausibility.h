#pragma once

#include "domain/scenario.h"
#include "routewright/problem.h"

/// Input that can be planned, and is probably not what was meant.
namespace routewright {

/// A skill that is spelled differently would otherwise just send its jobs to a carrier, or have them declined.
void warnOfUnknownSkills(const Scenario& scenario, Problems& problems);

/// On the globe: places at 0,0, with latitude and longitude swapped, or far from all others.
void warnOfStrayPlaces(const Scenario& scenario, Problems& problems);

void warnOfOversizedJobs(const Scenario& scenario, Problems& problems);

} // namespace routewright
