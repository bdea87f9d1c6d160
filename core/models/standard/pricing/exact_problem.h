#pragma once

#include "models/proving/prover.h"
#include "models/standard/pricing/fleet_limits.h"

#include <string>

namespace routewright::standard {

/// Gives the exact engine a fleet for each vehicle type, with capacity and 2-path cuts. The formulation must outlive
/// it.
[[nodiscard]] proving::CompleteProblem exactProblems(const Formulation& formulation);

/// Infinite where the limits have no arc.
[[nodiscard]] exact::Matrix<double> arcCosts(const LegTable& legs, const FleetLayout& layout,
                                             const FleetLimits& limits);

/// To call while the part's fleets are made. The limits must outlive it.
[[nodiscard]] std::function<void()> pollFor(const proving::Part& part, const exact::Limits& limits);

/// Why they cannot be made, if so.
[[nodiscard]] std::string obstacleToProof(const Formulation& formulation);

} // namespace routewright::standard
