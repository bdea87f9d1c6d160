#pragma once

#include "solver/request.h"

/// The standard model with batteries, rechargers and layovers. After Dang, Allen and Singh, "A Mixed Vehicle Routing
/// Problem with Electric and Internal Combustion Vehicles and Common Carriers".
namespace routewright::longhaul {

[[nodiscard]] Problems objections(const Scenario& scenario);
[[nodiscard]] Plan solve(const SolveRequest& request);

} // namespace routewright::longhaul
