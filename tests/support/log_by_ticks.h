#pragma once

#include "domain/scenario.h"

#include <optional>

namespace routewright::testing {

/// The least cost at which the first driver delivers all jobs in the order of their rows, under legal hours and with
/// any amounts of charge. It tries every entry in the log at every tick: drive, wait, break, rest, charge or serve. All
/// times must be whole ticks, all energy whole kWh, and the shift must end. It shares nothing with the solver or the
/// checker.
[[nodiscard]] std::optional<double> cheapestLogByTicks(const Scenario& scenario, int minutesPerTick);

} // namespace routewright::testing
