#pragma once

#include "domain/scenario.h"
#include "routewright/problem.h"

#include <functional>

/// What several models have to say against a scenario.
namespace routewright {

/// An error at that cell of the drivers table.
[[nodiscard]] Problem driverProblem(const Scenario& scenario, int driver, std::string_view column, std::string message,
                                    std::string remedy);

/// An error at that column of the first few rows that are refused. The last says how many more there are.
void refuseRows(const Scenario& scenario, TableKind kind, std::string_view column,
                const std::function<bool(int row)>& isRefused, const std::string& message, const std::string& remedy,
                Problems& problems);

[[nodiscard]] Problems objectionsToOccasionalDrivers(const Scenario& scenario);

/// To batteries and max_work.
[[nodiscard]] Problems objectionsToLongHauls(const Scenario& scenario);

} // namespace routewright
