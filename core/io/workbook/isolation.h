#pragma once

#include <functional>
#include <optional>
#include <string>

namespace routewright::workbook {

/// Runs the work in a child process, and returns what it made. None if it throws, crashes or hangs.
[[nodiscard]] std::optional<std::string> inIsolation(const std::function<std::string()>& work);

} // namespace routewright::workbook
