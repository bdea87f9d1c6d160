#pragma once

#include "planning/placing.h"

/// Edits that take a customer's other visits into account.
namespace routewright::planning {

/// Completes the visits of a recurrence to its cheapest pattern, or if none has them all, places it afresh. False, with
/// nothing changed, if no way was found that keeps the rules and adds less than the ceiling.
bool placeBestPattern(Draft& draft, int job, Cost ceiling);

/// As move(), but for a recurrence to any of its days. Its other visits then follow to the nearest pattern that has
/// that day, if there is one.
void moveVisit(Draft& draft, Call call, const Target& target);

/// With all the other visits of those whose days the plan chooses.
[[nodiscard]] std::vector<int> withAllVisits(const Scenario& scenario, std::span<const int> jobs);

} // namespace routewright::planning
