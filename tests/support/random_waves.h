#pragma once

#include "tests/support/exhaustive.h"
#include "tests/support/scenarios.h"

namespace routewright::testing {

/// A `dispatch` day with orders in so many waves, and any of the limits that the model keeps.
[[nodiscard]] Csv randomWaves(unsigned seed, int orders, int waves);

/// By brute force over so many waves: the fewest orders left over, then the least postponing, then the least cost.
[[nodiscard]] Optimum exhaustiveWaves(const Scenario& scenario, int waves);

} // namespace routewright::testing
