#pragma once

#include "domain/scenario.h"
#include "routewright/plan.h"

#include <span>

namespace routewright {

/// One vote for who should drive one of the plan's routes.
struct DriverWish {
    const Route* route = nullptr;
    int row = 0;
    int unit = 1;
};

/// Swaps whole days or weeks among drivers who are alike, to meet as many wishes as it can at no cost.
void renameAlikeDrivers(const Scenario& scenario, std::span<const DriverWish> wishes, Plan& plan);

/// Where another than the usual driver costs nothing, and so the search has not minded.
void giveUsualDrivers(const Scenario& scenario, Plan& plan);

} // namespace routewright
