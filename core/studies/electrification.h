#pragma once

#include "domain/scenario.h"
#include "routewright/plan.h"

/// A scenario's tables as electric trucks replace diesels.
namespace routewright::studies {

inline constexpr std::string_view electricKey = "electric";

/// That share of the diesel trucks, one for one, and no other electric ones. There must be a row of each kind.
[[nodiscard]] TableSet withElectricShare(const Scenario& scenario, double share);

/// With only the diesel trucks that the plan uses, since to replace an idle one would show nothing.
[[nodiscard]] TableSet withDieselsOf(const Scenario& scenario, const Plan& plan);

} // namespace routewright::studies
