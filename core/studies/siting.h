#pragma once

#include "domain/scenario.h"
#include "routewright/plan.h"

#include <functional>

/// Where rechargers should stand. The candidates are those with no plugs, or all if each has some.
namespace routewright::studies {

/// Rows of the rechargers.
using Sites = std::vector<int>;

inline constexpr std::string_view sitesKey = "sites";

[[nodiscard]] Sites candidatesIn(const Scenario& scenario);
/// Of the candidates, only these stand.
[[nodiscard]] TableSet withSites(const Scenario& scenario, const Sites& built);

/// `none`, `all`, or ids or row numbers such as `#3`, between bars. None if one is no candidate.
[[nodiscard]] std::optional<Sites> sitesNamed(const Scenario& scenario, std::string_view value);
[[nodiscard]] std::string valueFor(const Scenario& scenario, const Sites& sites);
/// The 3 of `best 3`.
[[nodiscard]] std::optional<int> bestCountIn(std::string_view value);
/// None, each candidate alone, the best few together, and all.
[[nodiscard]] std::vector<std::string> sitingValues(const Scenario& scenario);

/// What a plan gains on another: first in jobs that are no longer left over, and then in cost.
struct Gain {
    int jobs = 0;
    double saving = 0;

    friend auto operator<=>(const Gain&, const Gain&) = default;
};

/// Nothing unless the plan calls at one of the rechargers with those ids, since the rest is the search's own doing.
[[nodiscard]] Gain gainOf(const Plan& plan, const Plan& before, std::span<const std::string> added);

/// Solves with those sites, beginning at the plan for the other ones. None if it was stopped or has no plan.
using PlanWithSites = std::function<std::optional<Plan>(const Sites& built, const std::optional<Sites>& from)>;

/// In the order in which they are added, each the one that then gains most. None if a plan is missing.
[[nodiscard]] std::optional<Sites> bestSites(const Scenario& scenario, int count, const PlanWithSites& planWith);

} // namespace routewright::studies
