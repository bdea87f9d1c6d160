#pragma once

#include "solver/plain_scheduler.h"
#include "solver/proving/search_and_prove.h"

/// Capacities, windows, depots and their stock, mixed fleets, shifts, skills, open routes, collections, shop-to-door
/// jobs, optional jobs and carriers.
namespace routewright::solver {

[[nodiscard]] Problems objections(const Scenario& scenario);
/// Both must outlive them.
[[nodiscard]] proving::Engines enginesFor(const Formulation& formulation, const Scheduler& scheduler);

[[nodiscard]] Plan solve(const SolveRequest& request);

} // namespace routewright::solver
