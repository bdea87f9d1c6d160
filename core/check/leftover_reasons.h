#pragma once

#include "check/audit.h"

namespace routewright {

/// Gives each of the plan's leftovers its cause, reason and remedy. The audit must be the plan's, and well formed.
void explainLeftovers(const Scenario& scenario, const Audit& audit, Plan& plan);

} // namespace routewright
