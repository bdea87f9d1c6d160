#pragma once

#include "domain/scenario.h"
#include "io/project_file.h"

#include <functional>

namespace routewright::studies {

/// With hindsight, lets single orders of a `dispatch` plan wait for the next wave wherever that saves more than the
/// wait. The tables allow postponing. A better choice may exist, so the saving is a floor.
[[nodiscard]] KeptPlan withOrdersPostponed(const Scenario& scenario, const Plan& plan,
                                           const std::function<bool()>& mustStop);

} // namespace routewright::studies
