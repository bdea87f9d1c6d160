#pragma once

#include "routewright/load.h"
#include "routewright/plan.h"

#include <expected>
#include <filesystem>
#include <string>
#include <vector>

namespace routewright {

struct ExportOptions {
    /// Any of "csv", "xlsx", "geojson" and "gpx". The last two need positions on the globe.
    std::vector<std::string> formats{"csv"};
    char separator = ',';   ///< Of CSV: a comma, a semicolon or a tab.
    char decimalMark = '.'; ///< Of CSV: a point or a comma.
};

/// Writes stops.csv, routes.csv, unserved.csv and plan.json into the folder, creating it if need be.
/// A scenario of several days also gets consistency.csv, a `flexible` one offers.csv, and a `dispatch` one waves.csv.
/// It removes the files of an earlier plan there. It refuses a plan that fails check(), and to replace a file that
/// Routewright did not write, that has been edited since, or that the scenario was read from. A failed write leaves the
/// earlier plan whole.
[[nodiscard]] std::expected<void, Problem> exportPlan(const Scenario& scenario, const Plan& plan,
                                                      const std::filesystem::path& folder);

/// Writes plan.json, and for each format the CSV files, plan.xlsx, plan.geojson or plan.gpx.
[[nodiscard]] std::expected<void, Problem> exportPlan(const Scenario& scenario, const Plan& plan,
                                                      const std::filesystem::path& folder,
                                                      const ExportOptions& options);

/// The text of plan.json.
[[nodiscard]] std::string toJson(const Plan& plan);

/// Reads a plan.json. Whether the plan is any good is for check() to say.
[[nodiscard]] std::expected<Plan, Problem> readPlan(const std::filesystem::path& file);

} // namespace routewright
