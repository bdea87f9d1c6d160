#pragma once

#include "roads/extract.h"

#include <array>

/// What OpenStreetMap's tags mean for a vehicle.
namespace routewright::roads {

/// In km/h, along the way and against it. 0 where it may not drive.
[[nodiscard]] std::array<double, 2> speedsOn(const Tags& way, const Vehicle& vehicle);

[[nodiscard]] bool mayPass(const Tags& node, const Vehicle& vehicle);

enum class TurnRule : std::uint8_t { None, Forbidden, Only };

[[nodiscard]] TurnRule turnRuleOf(const Tags& relation, const Vehicle& vehicle);

[[nodiscard]] int secondsToTurnBack(const Vehicle& vehicle);

} // namespace routewright::roads
