#pragma once

#include "planning/draft.h"

namespace routewright::planning {

/// The jobs of `from` that `plan` has taken from their drivers, each with the reason. `start` is `from` under the
/// present data, before any repair, and `forced` are the jobs that the repair took off.
[[nodiscard]] std::vector<Reassignment> reassignmentsOf(const Plan& from, const Draft& start,
                                                        std::span<const int> forced, const Plan& plan);

} // namespace routewright::planning
