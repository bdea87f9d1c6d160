#pragma once

#include "solver/week/proof/arranger.h"
#include "solver/week/proof/target.h"

namespace routewright::week {

/// The paper's reduced F1, by a branch and bound of its own: a plan for one day after another, as long as the rounds so
/// far can be timed and staffed, and at the end their drivers and orders.
///
/// True if it found all that the target looks for before its effort passed the limit. Throws OutOfRoom if a day has too
/// many plans.
[[nodiscard]] bool settleByRoutes(const Week& week, std::span<const DayList> days, Target& target, Arranger& arranger,
                                  const exact::Limits& limits, std::uint64_t mostEffort);

} // namespace routewright::week
