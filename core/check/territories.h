#pragma once

#include "check/audit.h"

namespace routewright {

/// The convex hull of the customers whom the driver serves on any day.
[[nodiscard]] std::vector<Position> territoryOf(const Scenario& scenario, const Audit& audit, const DriverWeek& driver);

} // namespace routewright
