#pragma once

#include "domain/table.h"
#include "routewright/problem.h"

#include <expected>
#include <filesystem>
#include <optional>

namespace routewright {

/// The tables of a folder, of the folder that holds one such table, of a workbook, of a project, of a public benchmark
/// file, or one sheet of customers. A table that cannot be read is left out and reported. None if the path holds no
/// scenario at all.
[[nodiscard]] std::optional<TableSet> readTables(const std::filesystem::path& path, Problems& problems);

/// The bytes of an XLSX file with a sheet for each table.
[[nodiscard]] std::expected<std::string, Problem> workbookOf(const TableSet& tables);

/// A workbook or project of that name, or tables in that folder, which would be lost or mixed in.
[[nodiscard]] std::optional<Problem> obstacleToNewScenario(const std::filesystem::path& path);

/// Writes a workbook if the name ends in .xlsx, and else one CSV file a table, unless there is such an obstacle.
[[nodiscard]] std::expected<void, Problem> writeTables(const TableSet& tables, const std::filesystem::path& path);

} // namespace routewright
