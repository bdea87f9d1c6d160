#pragma once

#include "domain/scenario.h"
#include "routewright/problem.h"

namespace routewright {

/// No time, duration, leg or recharge lies beyond it. It is nearly two years.
inline constexpr Duration planningHorizon(1'000'000);

/// Errors for figures that are too large or too small to plan with. The scenario stands all the same, so that a project
/// that holds one can be opened and mended.
[[nodiscard]] Problems magnitudeProblems(const Scenario& scenario);

} // namespace routewright
