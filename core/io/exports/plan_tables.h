#pragma once

#include "check/audit.h"
#include "domain/table.h"

/// A plan as the tables that are exported. The audit must be the plan's, and well formed.
namespace routewright {

[[nodiscard]] Table stopsTable(const Scenario& scenario, const Plan& plan, const Audit& audit);
[[nodiscard]] Table routesTable(const Scenario& scenario, const Plan& plan, const Audit& audit);
[[nodiscard]] Table unservedTable(const Scenario& scenario, const Plan& plan, const Audit& audit);

/// A row for each customer whose flexibility is used.
[[nodiscard]] Table offersTable(const Scenario& scenario, const Plan& plan, const Audit& audit);

[[nodiscard]] Table wavesTable(const Scenario& scenario, const Plan& plan, const Audit& audit);

/// Each driver's days, as off duty, driving and on duty.
[[nodiscard]] Table logTable(const Scenario& scenario, const Plan& plan, const Audit& audit);
/// Electric trucks, diesel trucks and carriers.
[[nodiscard]] Table fleetsTable(const Scenario& scenario, const Plan& plan, const Audit& audit);

} // namespace routewright
