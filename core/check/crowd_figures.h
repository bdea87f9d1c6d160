#pragma once

#include "check/audit.h"

#include <array>

/// What a crowd plan comes to, beyond its routes.
namespace routewright {

struct FleetShare {
    int routes = 0;
    int jobs = 0;
    Distance distance;
    Cost cost; ///< With lateness, and before revenue.
};

/// The vans', and then the occasional drivers'.
[[nodiscard]] std::array<FleetShare, 2> fleetSharesOf(const Scenario& scenario, const Audit& audit);

struct Saving {
    Cost amount;
    double share = 0; ///< Of the plan's cost before revenue, as a gap is.
};

/// None unless the rules of thumb serve as many required jobs, and come to more.
[[nodiscard]] std::optional<Saving> savingOverRules(const Plan& plan, const Audit& audit);

} // namespace routewright
