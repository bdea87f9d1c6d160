#pragma once

#include "io/exports/export_folder.h"

namespace routewright::studies {

inline constexpr std::string_view resultsName = "results.csv";

/// The folder as a sweep's results find it.
[[nodiscard]] ExportFolder studyFolder(const std::filesystem::path& folder);

} // namespace routewright::studies
