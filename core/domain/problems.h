#pragma once

#include "domain/table.h"
#include "routewright/problem.h"

namespace routewright {

/// There must be one.
[[nodiscard]] const Problem& firstErrorIn(const Problems& problems);

/// About a cell, by the row's index and the column's standard name.
[[nodiscard]] Problem warningAt(const TableSet& tables, TableKind kind, int row, std::string_view column,
                                std::string message, std::string remedy);

} // namespace routewright
