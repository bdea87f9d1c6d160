#pragma once

#include <string>
#include <string_view>

/// XLSX writes a character that XML cannot hold as _xFFFF_, by ECMA-376, part 1, 22.9.2.19.
namespace routewright::workbook {

[[nodiscard]] std::string escaped(std::string_view text);
[[nodiscard]] std::string unescaped(std::string_view text);

} // namespace routewright::workbook
