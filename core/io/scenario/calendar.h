#pragma once

#include "io/scenario/table_readers.h"

/// Where routes may have layovers, all dates lie on one clock, and hours without a date come back each day.
namespace routewright {

/// By the settings as they are written, since the times are read before them.
[[nodiscard]] bool allowsLayovers(const TableSet& tables);

/// The earliest date in the tables, if they are to lie on one clock.
[[nodiscard]] std::optional<std::chrono::sys_days> firstDateOf(const TableSet& tables);

/// After the windows are read. `openingHours` has each job's. It repeats what holds on every day, and on a calendar
/// makes one day of all.
void layOutDays(const OpenSheets& sheets, std::span<const std::vector<TimeWindow>> openingHours, Scenario& scenario);

} // namespace routewright
