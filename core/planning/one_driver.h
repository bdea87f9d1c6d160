#pragma once

#include "domain/scenario.h"

#include <span>

namespace routewright::planning {

/// One driver and some jobs as a scenario of their own, so that the effort for them does not grow with the rest. The
/// jobs are in the given order. Any pins are to that driver.
[[nodiscard]] Scenario scenarioOfOneDriver(const Scenario& whole, int row, int unit, std::span<const int> jobs);

} // namespace routewright::planning
