#pragma once

#include "models/standard/pricing/fleet_limits.h"

namespace routewright::standard {

/// Fills in the limits on time from the arcs and their transits, and drops the arcs that no route can drive in time.
/// Reach is by shortest paths, never by the direct leg, which need not be the quickest way.
void setTimes(FleetLimits& limits, const FleetLayout& layout);

/// If the vertex is half of a pair, works out from where and when the other half can get to it. After setTimes().
void setPairReach(FleetLimits& limits, int vertex);

/// About how many stops fit into the longest route's time; infinite if routes need never end.
[[nodiscard]] double stopsByTime(const FleetLimits& limits);

} // namespace routewright::standard
