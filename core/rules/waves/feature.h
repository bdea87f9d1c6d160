#pragma once

#include "domain/scenario.h"
#include "routewright/problem.h"

namespace routewright {

/// Errors for the limits in the tables that only another model reads, wherever a plan could break them. They are no
/// errors of reading, so that a stored project opens and a model can be switched back.
[[nodiscard]] Problems objectionsToForeignLimits(const Scenario& scenario);

} // namespace routewright
