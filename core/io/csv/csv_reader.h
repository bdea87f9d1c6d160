#pragma once

#include "domain/table.h"
#include "routewright/problem.h"

#include <optional>
#include <string>
#include <string_view>

namespace routewright {

/// Reads comma-, semicolon- or tab-separated UTF-8 with any line ends. Empty rows are skipped, and so are title rows
/// above the first row that names this kind of table's columns. None if there is no header to be had.
[[nodiscard]] std::optional<Table> parseCsv(std::string_view text, const std::string& file, TableKind kind,
                                            Problems& problems);

} // namespace routewright
