#pragma once

#include "planning/draft.h"

/// Writes pins into a scenario's tables.
namespace routewright::planning {

/// Each job to the driver or the carrier that has it. One that is left over or pinned already stays as it is.
[[nodiscard]] TableSet withJobsPinned(const Draft& draft, std::span<const int> jobs);

/// Each job whose days the plan chooses to those that it has.
[[nodiscard]] TableSet withDaysPinned(const Draft& draft, std::span<const int> jobs);

/// The route's stops up to that one stay first, in their order. Without one, all do, and the route takes no others.
/// It replaces any earlier lock on that route.
[[nodiscard]] TableSet withRouteLocked(const Draft& draft, const Duty& duty, std::optional<Call> last);

/// A locked route that loses a pin is open to other jobs again, and the jobs' days are free.
[[nodiscard]] TableSet withJobsUnpinned(const Draft& draft, std::span<const int> jobs);

} // namespace routewright::planning
