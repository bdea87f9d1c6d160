#pragma once

#include "domain/scenario.h"
#include "routewright/plan.h"
#include "routewright/problem.h"

#include <expected>
#include <filesystem>

namespace routewright::planning {

/// A plan.json, or a project's last plan, as it is.
[[nodiscard]] std::expected<Plan, Problem> storedPlanIn(const std::filesystem::path& file);

/// The routes in a plan.json, a project, or a table with a row for each stop, such as stops.csv. They come back as a
/// well-formed plan of the scenario with new times, which may break rules. None if there are errors.
[[nodiscard]] std::optional<Plan> readRoutes(const Scenario& scenario, const std::filesystem::path& file,
                                             Problems& problems);

} // namespace routewright::planning
