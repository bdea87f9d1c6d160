#pragma once

#include "routewright/export.h"

namespace routewright {

/// readPlan() for the text of a plan.json.
[[nodiscard]] std::expected<Plan, Problem> parsePlan(std::string_view text, const std::string& file);

} // namespace routewright
