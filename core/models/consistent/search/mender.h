#pragma once

#include "models/consistent/search/retimer.h"
#include "search/random.h"

namespace routewright::consistent {

/// Takes tasks off their routes until the roster keeps every rule.
void mend(Roster& roster, Retimer& retimer, search::Random& random);

} // namespace routewright::consistent
