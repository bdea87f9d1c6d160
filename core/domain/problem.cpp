#include "routewright/problem.h"

#include "domain/printable.h"

#include <fmt/core.h>

#include <algorithm>

namespace routewright {

bool hasErrors(const Problems& problems) {
    return std::ranges::contains(problems, Severity::Error, &Problem::severity);
}

std::string describe(const Problem& problem) {
    std::string line = problem.file;
    if (problem.row > 0) {
        line += fmt::format(", row {}", problem.row);
    }
    if (!problem.column.empty()) {
        line += fmt::format(", column {}", problem.column);
    }
    if (!line.empty()) {
        line += ": ";
    }
    line += problem.message;
    return printable(problem.remedy.empty() ? line : line + " " + problem.remedy);
}

} // namespace routewright
