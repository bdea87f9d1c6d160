#pragma once

#include "search/random.h"
#include "solver/week/search/retimer.h"

namespace routewright::week {

/// Takes the customers off their routes whose visits make no pattern.
void dropFragments(MultiDaySolution& solution, Retimer& retimer);

/// Takes tasks off their routes until the solution keeps every rule.
void mend(MultiDaySolution& solution, Retimer& retimer, search::Random& random);

} // namespace routewright::week
