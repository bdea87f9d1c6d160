#pragma once

#include "search/random.h"
#include "solver/week/search/retimer.h"

namespace routewright::week {

/// Takes tasks off their routes until the solution keeps every rule.
void mend(MultiDaySolution& solution, Retimer& retimer, search::Random& random);

} // namespace routewright::week
