#pragma once

#include "check/audit.h"

/// A checked plan on the globe, for other programs' maps.
namespace routewright {

/// RFC 7946: a line for each route, and a point for each event and each job on no route.
[[nodiscard]] std::string toGeoJson(const Scenario& scenario, const Plan& plan, const Audit& audit);

/// GPX 1.1: a route for each, which a navigation device takes from stop to stop.
[[nodiscard]] std::string toGpx(const Scenario& scenario, const Plan& plan, const Audit& audit);

} // namespace routewright
