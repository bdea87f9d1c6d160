#pragma once

#include "search/sketch/outline.h"
#include "solver/formulation.h"

#include <memory>

namespace routewright::solver {

/// For workers whose only rules are the sum of the weights and, with `hasTimes`, the times. Null if the scenario has
/// something that a sketch cannot show.
[[nodiscard]] std::shared_ptr<const search::Outline> outlineOf(const Formulation& formulation, bool hasTimes);

} // namespace routewright::solver
