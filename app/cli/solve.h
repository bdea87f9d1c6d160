#pragma once

#include "commands.h"

namespace routewright::cli {

using Report = std::string (*)(const Scenario& scenario, const Plan& plan);

/// Prints the problems, solves unless there are errors, exports, and prints the plan or its report.
[[nodiscard]] ExitStatus solveAndReport(const LoadResult& loaded, const SolveArguments& arguments, Report report);

} // namespace routewright::cli
