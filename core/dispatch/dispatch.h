#pragma once

#include "solver/request.h"

/// Waves of on-demand orders from one depot, after Liu and Luo, "On-Demand Delivery from Stores: Dynamic Dispatching
/// and Routing with Random Demand".
namespace routewright::dispatch {

[[nodiscard]] Problems objections(const Scenario& scenario);
[[nodiscard]] Plan solve(const SolveRequest& request);

} // namespace routewright::dispatch
