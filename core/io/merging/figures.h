#pragma once

#include "io/scenario/sheet.h"

/// Keeps what a figure means when it moves into a table with other units or another decimal mark.
namespace routewright {

/// Set to the units that the tables are read in.
[[nodiscard]] Reading readingOf(const TableSet& tables);

/// An imported table under the open table's headings, which its own further ones follow.
struct Restated {
    Table table;              ///< With the imported file's name and row numbers.
    std::vector<int> sources; ///< For each column, the imported table's; -1 if that has none.
};

/// `open` must have a table of that kind. The problems are those of the imported headings and figures.
[[nodiscard]] Restated restatedLike(const TableSet& open, TableKind kind, const Table& imported, Problems& problems);

/// The same text for two cells that mean the same, such as 1,5 and 1.50, or 90 and 1:30.
[[nodiscard]] std::string valueKeyOf(const Cell& cell, const ColumnInfo* role);

/// A load without a unit is in the first that any table names. If `imported` would change that one, the open tables'
/// headings get it written in.
[[nodiscard]] TableSet withLoadUnitsNamed(TableSet open, const TableSet& imported);

} // namespace routewright
