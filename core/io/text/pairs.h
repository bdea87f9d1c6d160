#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

/// Two values in one cell.
namespace routewright {

using Halves = std::pair<std::string, std::string>;

/// "50.85, 4.35", in the order written. Of POINT(4.35 50.85) the latitude comes first too.
[[nodiscard]] std::optional<Halves> pointIn(std::string_view text);

/// As in 50.85° N or 4,35 W. `points` are the letters for above and below zero.
[[nodiscard]] std::optional<double> compassDegrees(std::string_view text, std::string_view points);

/// "8:00-12:00", "8-12 Uhr", "before 10:00", or several such, as times that parseTime() takes. An open end is empty.
/// None if any part is no window.
[[nodiscard]] std::vector<Halves> windowsIn(std::string_view text);

/// As windowsIn() reads it.
[[nodiscard]] std::string windowCell(const Halves& window);

} // namespace routewright
