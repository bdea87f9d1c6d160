#pragma once

#include "commands.h"

#include <string_view>

namespace routewright::cli {

/// To standard error, one a line.
void printProblems(const Problems& problems);

/// To standard output. Throws if it cannot be written, so that a cut-off result is not taken for a whole one.
void printResult(std::string_view text);

/// One line on a terminal, which printProblems() erases.
void showLoading(std::string_view step, double share);

/// Loads the scenario with the command line's settings. It prints no problems.
[[nodiscard]] LoadResult load(const ScenarioArguments& arguments);

} // namespace routewright::cli
