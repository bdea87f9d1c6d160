#pragma once

#include "solver/request.h"

/// Own vans and occasional drivers, own and outside jobs: Zhen, Baldacci, Tan, Wang and Lyu, "Scheduling Heterogeneous
/// Delivery Tasks on a Mixed Logistics Platform".
namespace routewright::crowd {

[[nodiscard]] Plan solve(const SolveRequest& request);

} // namespace routewright::crowd
