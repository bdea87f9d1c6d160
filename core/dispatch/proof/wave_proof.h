#pragma once

#include "dispatch/future.h"
#include "dispatch/incumbent.h"
#include "exact/limits.h"

namespace routewright::dispatch {

/// Raises the incumbent's bound and improves its decision, until they meet or it must stop. It needs a first decision.
///
/// Without a future, that is one tree of the shared engine. With one, it is Liu and Luo's logic-based Benders
/// decomposition: a master chooses how many riders may still be out at each later wave, column generation gives cuts on
/// what the routes then cost, and a tree settles each choice that those cuts do not rule out.
void prove(const Wave& wave, Future& future, const exact::Limits& limits, Incumbent& incumbent);

} // namespace routewright::dispatch
