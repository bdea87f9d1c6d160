#pragma once

#include "domain/scenario.h"
#include "routewright/plan.h"

namespace routewright {

/// Fills in why a `dispatch` plan leaves that order over, and what would help.
void explainMissedOrder(const Scenario& scenario, const Job& job, Leftover& leftover);

} // namespace routewright
