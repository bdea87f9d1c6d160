#pragma once

#include "roads/leg_source.h"
#include "routewright/problem.h"

namespace routewright::roads {

/// By profile and place.
using Footings = std::vector<std::vector<Footing>>;

/// False also where another motor vehicle of the fleet gets near the door, and this one does not.
[[nodiscard]] bool mayServe(const Scenario& scenario, const Footings& footings, size_t profile, int place);

/// Names each place that lies far from its road, that no road reaches, or that needs a ferry. The scenario must have
/// its legs.
void warnOfFootings(const Scenario& scenario, const Footings& footings, Problems& problems);

} // namespace routewright::roads
