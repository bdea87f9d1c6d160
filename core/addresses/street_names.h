#pragma once

#include <string_view>

namespace routewright::addresses {

/// Whether the address names that street, whatever its case, accents and abbreviations. The street's type or direction
/// may be left out, but "N Main St" names neither South Main Street nor Main Street. A slip is not forgiven.
[[nodiscard]] bool namesStreet(std::string_view address, std::string_view streetName);

} // namespace routewright::addresses
