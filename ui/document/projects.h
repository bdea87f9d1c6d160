#pragma once

#include "ui/document/work.h"

/// Between a document and its project file.
namespace routewright::ui {

[[nodiscard]] Project projectOf(const Contents& contents);

/// A plan or a study that does not fit its own tables is left out, with a warning that names the file.
[[nodiscard]] Contents contentsOf(const Project& project, const std::string& file);

} // namespace routewright::ui
