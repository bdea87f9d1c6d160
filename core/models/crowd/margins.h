#pragma once

#include "models/crowd/loader.h"

namespace routewright::crowd {

/// Gives the assignment's plan its costs to add: of each job on no route, and of each optional one that is delivered.
/// It takes a second at most, and leaves the rest blank.
void noteMargins(const Loader& loader, const search::Assignment& assignment, Plan& plan);

} // namespace routewright::crowd
