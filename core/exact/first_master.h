#pragma once

#include "exact/cost_grid.h"
#include "exact/master.h"

namespace routewright::exact {

/// It has no columns yet. A plan's routes, however poor, scale its penalty and guess its duals.
[[nodiscard]] Master firstMaster(const Problem& problem, const CostGrid& grid, std::span<const Column> routes);

} // namespace routewright::exact
