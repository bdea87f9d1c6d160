#pragma once

#include <string>
#include <string_view>

namespace routewright {

/// FNV-1a, as 16 hexadecimal digits. Files store it, so it must never change.
[[nodiscard]] std::string checksumOf(std::string_view bytes);

/// Whether it has that form, as the names of cached files do.
[[nodiscard]] bool isChecksum(std::string_view text);

} // namespace routewright
