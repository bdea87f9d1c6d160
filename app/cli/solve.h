#pragma once

#include "commands.h"

#include <functional>

namespace routewright::cli {

using Report = std::function<std::string(const Scenario& scenario, const Plan& plan)>;

/// Prints the problems, solves unless there are errors, exports, and prints the plan or its report. `finish` has
/// the last word on the plan.
[[nodiscard]] ExitStatus solveAndReport(const LoadResult& loaded, const SolveArguments& arguments, const Report& report,
                                        const std::function<Plan(const Plan&)>& finish = std::identity());

} // namespace routewright::cli
