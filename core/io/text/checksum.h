#pragma once

#include <string>
#include <string_view>

namespace routewright {

/// FNV-1a, as 16 hexadecimal digits. Files store it, so it must never change.
[[nodiscard]] std::string checksumOf(std::string_view bytes);

} // namespace routewright
