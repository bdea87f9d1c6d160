#pragma once

#include "models/model.h"

/// Capacities, windows, depots and their stock, mixed fleets, shifts, skills, open routes, collections, shop-to-door
/// jobs, optional jobs and carriers.
namespace routewright::standard {

[[nodiscard]] Problems objections(const Scenario& scenario);
[[nodiscard]] Plan solve(const SolveRequest& request);

} // namespace routewright::standard
