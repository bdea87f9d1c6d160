#pragma once

#include "routewright/solve.h"

namespace routewright::cli {

/// "3 routes, 1 unserved".
[[nodiscard]] std::string countsOf(const Plan& plan);

/// A few lines for a person.
[[nodiscard]] std::string summaryOf(const Scenario& scenario, const Plan& plan);

} // namespace routewright::cli
