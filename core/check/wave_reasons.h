#pragma once

#include "domain/scenario.h"
#include "routewright/plan.h"

namespace routewright {

/// Fills in why a `dispatch` plan leaves that order over, pinned or not, and what would help. Of an
/// order that is impossible even alone, it names every limit in the way of the rider who comes nearest.
void explainMissedOrder(const Scenario& scenario, const Job& job, Leftover& leftover);

} // namespace routewright
