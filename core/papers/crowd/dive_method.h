#pragma once

#include "solver/proving/search_and_prove.h"

namespace routewright::proving {

/// The method `dive`: column generation from the start's routes, which gives a bound, and then routes fixed one by one.
/// It does not anneal.  A plan that is no better than the start has no
/// `foundBy`.
[[nodiscard]] Plan solveByDive(const SolveRequest& request, const Engines& engines, const search::Assignment& start);

} // namespace routewright::proving
