#pragma once

#include "domain/scenario.h"
#include "routewright/problem.h"

#include <expected>

namespace routewright::studies {

/// What to vary, and its values. docs/what-if.md lists the keys.
struct Axis {
    std::string key;
    std::vector<std::string> values;
};

/// From "KEY=A,B,C".
[[nodiscard]] std::expected<Axis, Problem> parseAxis(std::string_view text);
[[nodiscard]] std::string textOf(const Axis& axis);

/// True for `method`, `policy` and `postpone`, which are about the solve and leave the tables alone.
[[nodiscard]] bool isAboutTheSolve(std::string_view key);

/// The scenario's tables with that one change. Whether they are still valid is for the reader to say.
[[nodiscard]] std::expected<TableSet, Problem> varied(const Scenario& scenario, const std::string& key,
                                                      const std::string& value);

} // namespace routewright::studies
