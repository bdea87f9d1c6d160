#pragma once

#include "models/proving/prover.h"
#include "models/standard/formulation.h"

#include <string>

namespace routewright::standard {

/// Gives the exact engine a fleet for each vehicle type, with capacity and 2-path cuts. The formulation must outlive
/// it.
[[nodiscard]] proving::CompleteProblem exactProblems(const Formulation& formulation);

/// Why they cannot be made, if so.
[[nodiscard]] std::string obstacleToProof(const Formulation& formulation);

} // namespace routewright::standard
