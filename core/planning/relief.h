#pragma once

#include "routewright/solve.h"

namespace routewright::planning {

/// One sentence on what would serve the plan's left-over jobs: more vehicles, overtime or second trips. Each is tried
/// in a short search, so what it names does work, though less may do too. Empty if nothing is left over, in `dispatch`,
/// or after a stop. The plan must keep its rules.
[[nodiscard]] std::string reliefFor(const Scenario& scenario, const Plan& plan, const std::stop_token& stop = {});

} // namespace routewright::planning
