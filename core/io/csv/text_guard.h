#pragma once

#include <string>
#include <string_view>

/// Spreadsheets run a cell that begins with =, +, - or @ as a formula. A leading apostrophe keeps it text.
namespace routewright {

[[nodiscard]] std::string guarded(std::string_view cell);

/// The inverse of guarded().
[[nodiscard]] std::string_view unguarded(std::string_view cell);

} // namespace routewright
