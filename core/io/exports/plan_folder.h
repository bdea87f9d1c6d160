#pragma once

#include "domain/table.h"
#include "io/exports/export_folder.h"
#include "routewright/export.h"

namespace routewright {

/// The folder as a plan of that scenario finds it. The scenario must outlive it.
[[nodiscard]] ExportFolder planFolder(const std::filesystem::path& folder, const Scenario& scenario,
                                      const ExportOptions& options = {});

/// What the folder's record knows the plan by.
[[nodiscard]] std::string recordedAs(const Plan& plan);
/// The same from its plan.json, which takes a large plan long to make.
[[nodiscard]] std::string recordedAs(const OutputFile& planJson);

/// The table in those bytes, if they are letter for letter as Routewright writes it. A spreadsheet saves it otherwise.
[[nodiscard]] std::optional<Table> asExported(std::string_view bytes);

} // namespace routewright
