#pragma once

#include "domain/scenario.h"

/// What the usual times and the patterns of days leave of a job.
namespace routewright::solver {

/// By Job::customerKey(): when a delivery may start, to be within the spread of the usual times. Empty if none counts.
[[nodiscard]] std::vector<TimeWindow> usualTimesByCustomer(const Scenario& scenario);

/// With a limit that no price lifts. None if that leaves no time.
[[nodiscard]] std::optional<Visit> confined(Visit visit, TimeWindow limit);

/// As lists of jobs: those that keep the pins, and for each of whose jobs there are vehicle types.
[[nodiscard]] std::vector<std::vector<int>> servablePatterns(const Scenario& scenario, const Recurrence& recurrence,
                                                             const std::vector<std::vector<int>>& typesByJob);

} // namespace routewright::solver
