#pragma once

#include "io/text/files.h"
#include "routewright/export.h"

namespace routewright {

/// Why no plan of that scenario can be exported so, if it cannot.
[[nodiscard]] std::optional<Problem> exportObstacle(const Scenario& scenario, const ExportOptions& options);

/// The names of planFiles(), for any plan of the scenario.
[[nodiscard]] std::vector<std::string> planFileNames(const Scenario& scenario, const ExportOptions& options);

enum class BrokenRules : std::uint8_t { Refused, Listed };

/// What exportPlan() writes, with plan.json last.
[[nodiscard]] std::expected<std::vector<OutputFile>, Problem> planFiles(const Scenario& scenario, const Plan& plan,
                                                                        const ExportOptions& options,
                                                                        BrokenRules broken = BrokenRules::Refused);

} // namespace routewright
