#pragma once

#include "travel/longitudes.h"

#include <optional>

namespace routewright::downloads {

/// The box round the places, with a margin for detours. Its edges lie on tenths of a degree, so that a day with other
/// stops in the same district gets the same box.
[[nodiscard]] Bounds areaRound(std::span<const Place> places);

[[nodiscard]] bool isWithin(const Bounds& area, Position position);

/// Whether the scenario is on the globe and drives in straight lines.
[[nodiscard]] bool distancesAreEstimates(const Scenario& scenario);

/// The places that the scenario's extract gives no legs, or that lie outside the area that it was cut to. Ways are kept
/// whole, so a road may reach such a place, but not always the right one.
[[nodiscard]] std::vector<int> placesBeyondTheRoads(const Scenario& scenario, const std::optional<Bounds>& keptArea);

} // namespace routewright::downloads
