#pragma once

#include "domain/table.h"

#include <string>

namespace routewright {

/// UTF-8 with a byte-order mark, without which Excel garbles accents. Text stays text.
[[nodiscard]] std::string toCsv(const Table& table, char separator = ',');

} // namespace routewright
