#pragma once

#include "models/proving/prover.h"
#include "models/standard/formulation.h"

#include <cstdint>

namespace routewright::crowd {

enum class Pooling : std::uint8_t {
    Automatic, ///< By depot, unless that makes too many fleets.
    ByDepot,   ///< A fleet for each depot, whose backward labels then know its stock.
    AllDepots,
};

/// A fleet for each type of van, and pools of occasional drivers. The formulation must outlive it.
[[nodiscard]] proving::CompleteProblem exactProblems(const standard::Formulation& formulation,
                                                     Pooling pooling = Pooling::Automatic);

} // namespace routewright::crowd
