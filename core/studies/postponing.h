#pragma once

#include "domain/scenario.h"
#include "io/project_file.h"

#include <functional>

namespace routewright::studies {

/// With hindsight, lets single orders of a `dispatch` plan wait for the next wave wherever that saves more than the
/// wait. The tables have those orders' later times. A better choice may exist, so the saving is a floor.
[[nodiscard]] KeptPlan withOrdersPostponed(const Scenario& scenario, const Plan& plan,
                                           const std::function<bool()>& mustStop);

/// The minutes that orders wait for a later wave in the second scenario than in the first, which has the same rows.
[[nodiscard]] double addedWait(const Scenario& before, const Scenario& after);

} // namespace routewright::studies
