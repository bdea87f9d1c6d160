#pragma once

#include "tests/support/scenarios.h"

namespace routewright::testing {

/// A scenario with a seeded mix of the standard model's columns and settings. All its times and legs are whole minutes.
[[nodiscard]] Csv randomScenario(unsigned seed, int jobs);

} // namespace routewright::testing
