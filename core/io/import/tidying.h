#pragma once

#include "domain/table.h"
#include "routewright/problem.h"

#include <optional>

/// From a table as a planner keeps it to one with a row for each thing and a column for each value. Every step notes
/// what it did, and leaves a table that needs none as it is.
namespace routewright {

/// All the steps. None if the table is too large.
[[nodiscard]] std::optional<Table> tidied(Table table, TableKind kind, Problems& problems);

/// "lat, lon" or "8:00-12:00" in one cell.
[[nodiscard]] Table withPairsSplit(Table table, TableKind kind, Problems& problems);

[[nodiscard]] bool isTotalsLabel(std::string_view text);
[[nodiscard]] Table withoutTotals(Table table, TableKind kind, Problems& problems);

/// 13/04/2026 as 2026-04-13. One such as 03/04 follows the others, and is refused if they do not tell.
[[nodiscard]] Table withPlainDates(Table table, TableKind kind, Problems& problems);

/// The id of a job in a table that has none, and no names that could serve.
[[nodiscard]] std::string idFromRow(int rowNumber);

/// The same cells. Further columns are blank.
[[nodiscard]] Table withHeader(const Table& table, std::vector<std::string> header);

/// No rows, and otherwise the same.
[[nodiscard]] Table emptyLike(const Table& table, std::vector<std::string> header);

} // namespace routewright
