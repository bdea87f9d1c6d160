#pragma once

#include "domain/scenario.h"

namespace routewright {

/// From the first departure that any driver could make to the last return, or any with that profile. Without such a
/// driver, its start is unlimited.
[[nodiscard]] TimeWindow workingHoursOf(const Scenario& scenario, std::optional<int> profile = std::nullopt);

} // namespace routewright
