#pragma once

#include "check/audit.h"
#include "domain/table.h"

/// The tables that a plan of several days exports. The audit must be the plan's, and well formed.
namespace routewright {

/// A row for each customer who is served, and then one for each driver who drives.
[[nodiscard]] Table consistencyTable(const Scenario& scenario, const Plan& plan, const Audit& audit);

/// Each driver's customers in the order of the day, with a column of times for each day.
[[nodiscard]] Table masterScheduleTable(const Scenario& scenario, const Plan& plan, const Audit& audit);

/// What each customer can be told: the days, the driver and a window.
[[nodiscard]] Table promisesTable(const Scenario& scenario, const Plan& plan, const Audit& audit);

/// Who gets another driver, day or time than the usual.
[[nodiscard]] Table changesTable(const Scenario& scenario, const Plan& plan, const Audit& audit);

} // namespace routewright
