#pragma once

#include "solver/formulation.h"
#include "solver/proving/prover.h"

#include <cstdint>

namespace routewright::solver {

enum class Pooling : std::uint8_t {
    Automatic, ///< By depot, unless that makes too many vehicle types.
    ByDepot,   ///< A vehicle type for each depot, whose backward labels then know its stock.
    AllDepots,
};

/// A vehicle type for each type of van, and pools of occasional drivers. The formulation must outlive it.
[[nodiscard]] proving::CompleteProblem poolProblems(const Formulation& formulation,
                                                    Pooling pooling = Pooling::Automatic);

} // namespace routewright::solver
