#pragma once

#include "routewright/plan.h"
#include "studies/variation.h"

/// Studies of the limits on consistency, in which a stricter point's plan also serves a looser one.
namespace routewright::studies {

/// Its values are `none`, or the drivers per customer and the spread, as in `1/30` or `2/none`.
inline constexpr std::string_view consistencyKey = "consistency";

[[nodiscard]] std::expected<TableSet, Problem> withConsistency(const Scenario& scenario, const std::string& value);

[[nodiscard]] bool isLimitOnConsistency(std::string_view key);

/// True if every plan that keeps the first keeps the second, and they differ.
[[nodiscard]] bool isStricter(const ConsistencyLimits& first, const ConsistencyLimits& second);

/// The looser point's own plan, unless that of a stricter one is better.
[[nodiscard]] Plan betterOf(Plan own, const Plan& stricter);
[[nodiscard]] bool isBetter(const Plan& first, const Plan& second);

} // namespace routewright::studies
