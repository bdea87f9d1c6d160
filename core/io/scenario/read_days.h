#pragma once

#include "io/scenario/sheet.h"

namespace routewright {

/// A row's own day, or the first of those that the plan may choose.
struct RowDays {
    int day = 0;
    std::optional<int> recurrence;
};

/// From the customers' `day`, `day_patterns` and `visits`. It gives the scenario its days, and its recurrences without
/// their jobs.
[[nodiscard]] std::vector<RowDays> readDays(Sheet& customers, Scenario& scenario);

} // namespace routewright
