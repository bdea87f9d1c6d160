#pragma once

#include "solver/pricing/vehicle_limits.h"
#include "solver/proving/prover.h"

#include <string>

namespace routewright::solver {

/// Gives the exact engine the vehicle types, with capacity and 2-path cuts. The formulation must outlive it.
[[nodiscard]] proving::CompleteProblem exactProblems(const Formulation& formulation);

/// Infinite where the limits have no arc.
[[nodiscard]] exact::Matrix<double> arcCosts(const VehicleLayout& layout, const VehicleLimits& limits);

/// To call while the part's vehicle types are made. The limits must outlive it.
[[nodiscard]] std::function<void()> pollFor(const proving::Part& part, const exact::Limits& limits);

/// Why exactProblems() cannot be made, if so.
[[nodiscard]] std::string obstacleToProof(const Formulation& formulation);

} // namespace routewright::solver
