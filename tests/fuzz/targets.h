#pragma once

#include <string_view>

namespace routewright::testing {

/// Feeds any bytes to "csv", "time", "benchmark", "project" or "workbook". It throws if the reader breaks a promise.
void fuzz(std::string_view target, std::string_view bytes);

} // namespace routewright::testing
