#pragma once

#include "io/import/interpretation.h"

#include <filesystem>

namespace routewright {

/// What a path holds.
struct FoundTables {
    Sheets sheets;                 ///< A planner's, which are yet to be interpreted.
    std::optional<TableSet> ready; ///< Instead, those of a project or a public benchmark file.
};

/// Of a folder, of one file and the other tables beside it, of a workbook, of a project, or of a public benchmark file.
/// A table that cannot be read is left out and reported. None if the path holds no scenario at all.
[[nodiscard]] std::optional<FoundTables> findTables(const std::filesystem::path& path, Problems& problems,
                                                    std::string_view encoding = {});

/// Of a text file, or a workbook's sheet of that kind's name, or else its first. None if there is an error.
[[nodiscard]] std::optional<Table> readTable(const std::filesystem::path& file, TableKind kind,
                                             std::string_view encoding, Problems& problems);

/// One sheet, of the kind that its name and headings suggest.
[[nodiscard]] std::optional<Sheets> sheetOfText(std::string_view text, const std::string& file, Problems& problems);

/// The files whose names are those of tables.
[[nodiscard]] std::multimap<TableKind, std::filesystem::path> tableFilesIn(const std::filesystem::path& folder);

} // namespace routewright
