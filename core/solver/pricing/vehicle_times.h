#pragma once

#include "solver/pricing/vehicle_limits.h"

namespace routewright::solver {

/// Fills in the limits on time from the arcs and their transits, and drops the arcs that no route can drive in time.
/// Reach is by shortest paths, never by the direct leg, which need not be the quickest way.
void setTimes(VehicleLimits& limits, const VehicleLayout& layout);

/// If the vertex is half of a pair, works out from where and when the other half can get to it. After setTimes().
void setPairReach(VehicleLimits& limits, int vertex);

/// About how many stops fit into the longest route's time; infinite if routes need never end.
[[nodiscard]] double stopsByTime(const VehicleLimits& limits);

} // namespace routewright::solver
