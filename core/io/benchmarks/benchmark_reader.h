#pragma once

#include "domain/table.h"
#include "routewright/problem.h"

#include <optional>
#include <string>
#include <string_view>

namespace routewright {

/// Turns a VRPLIB, Solomon, Li & Lim, Cordeau, Schneider or ConVRP file, recognised by its content, into tables. They
/// carry the set's convention on rounding and fleet, so that the objective compares with published values.
[[nodiscard]] std::optional<TableSet> readBenchmark(std::string_view text, const std::string& file, Problems& problems);

} // namespace routewright
