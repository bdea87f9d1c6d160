#pragma once

#include "domain/table.h"

#include <string>

namespace routewright {

/// Comma-separated UTF-8 with a byte-order mark, without which Excel garbles accents. Text stays text.
[[nodiscard]] std::string toCsv(const Table& table);

} // namespace routewright
