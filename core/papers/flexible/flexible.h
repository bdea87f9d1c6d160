#pragma once

#include "solver/request.h"

/// Discounts that buy wider time windows, after Yao, Chen and Yang, "Cooperative operation of the fleet operator and
/// incentive-aware customers in an on-demand delivery system: a bi-level approach".
namespace routewright::flexible {

[[nodiscard]] Problems objections(const Scenario& scenario);

[[nodiscard]] Plan solve(const SolveRequest& request);

} // namespace routewright::flexible
