#pragma once

#include "routewright/plan.h"
#include "solver/formulation.h"

#include <functional>

namespace routewright::solver {

/// A plan that passes the check as a start for the search. None without a plan. `driverOf` gives a tour's driver from a
/// row and a unit, where the model needs one; a route for which it has none is left out.
[[nodiscard]] std::optional<search::Assignment> startFrom(const Formulation& formulation, const Plan* plan,
                                                          const std::function<int(int, int)>& driverOf = {});

} // namespace routewright::solver
