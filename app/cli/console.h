#pragma once

#include "commands.h"

#include <string_view>

namespace routewright::cli {

// All that a command prints goes through these, which spell out control characters.

/// To standard error, one a line.
void printProblems(const Problems& problems);

/// One line to standard error.
void printNote(std::string_view line);

/// Whole lines to standard error.
void printAside(std::string_view text);

/// To standard output. Throws if it cannot be written, so that a cut-off result is not taken for a whole one.
void printResult(std::string_view text);

/// One line on a terminal, which printProblems() erases.
void showLoading(std::string_view step, double share);

/// Loads the scenario with the command line's settings. It prints no problems.
[[nodiscard]] LoadResult load(const ScenarioArguments& arguments);

} // namespace routewright::cli
