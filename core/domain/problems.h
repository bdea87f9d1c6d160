#pragma once

#include "domain/table.h"
#include "routewright/problem.h"

#include <functional>

namespace routewright {

/// There must be one.
[[nodiscard]] const Problem& firstErrorIn(const Problems& problems);

/// About a cell, by the row's index and the column's standard name.
[[nodiscard]] Problem warningAt(const TableSet& tables, TableKind kind, int row, std::string_view column,
                                std::string message, std::string remedy);

/// A column that the table lacks is named all the same, as the one to add.
[[nodiscard]] Problem errorAt(const TableSet& tables, TableKind kind, int row, std::string_view column,
                              std::string message, std::string remedy);

/// An error at that column of the first few rows that are refused. The last says how many more there are.
void refuseRows(const TableSet& tables, TableKind kind, std::string_view column,
                const std::function<bool(int row)>& isRefused, const std::string& message, const std::string& remedy,
                Problems& problems);

} // namespace routewright
