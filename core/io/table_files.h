#pragma once

#include "domain/table.h"
#include "routewright/problem.h"

#include <expected>
#include <filesystem>
#include <optional>

namespace routewright {

/// The tables of a folder of CSV files, of the folder that holds one such file, or of a public benchmark file.
/// A table that cannot be read is left out and reported. None if the path holds no scenario at all.
[[nodiscard]] std::optional<TableSet> readTables(const std::filesystem::path& path, Problems& problems);

/// Writes one CSV file a table. Refuses a folder that already has tables, which would be lost or mixed in.
[[nodiscard]] std::expected<void, Problem> writeTables(const TableSet& tables, const std::filesystem::path& folder);

} // namespace routewright
