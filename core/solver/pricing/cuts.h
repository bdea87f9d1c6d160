#pragma once

#include "solver/pricing/vehicle_limits.h"

#include <memory>

/// The cuts that follow from the vehicle types' limits, whatever other rules hold.
namespace routewright::solver {

using LimitsByType = std::vector<std::shared_ptr<const VehicleLimits>>;

void addCapacityCuts(exact::Problem& problem, const Formulation& formulation, const proving::Part& part);
void addTwoPathCuts(exact::Problem& problem, LimitsByType vehicleTypes);

} // namespace routewright::solver
