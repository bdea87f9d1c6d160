#pragma once

#include "models/standard/pricing/fleet_limits.h"

#include <memory>

/// The cuts that follow from the fleets' limits, in any model that has them.
namespace routewright::standard {

using Fleets = std::vector<std::shared_ptr<const FleetLimits>>;

void addCapacityCuts(exact::Problem& problem, const Formulation& formulation, const proving::Part& part);
void addTwoPathCuts(exact::Problem& problem, Fleets fleets);

} // namespace routewright::standard
