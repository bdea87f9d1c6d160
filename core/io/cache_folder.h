#pragma once

#include <filesystem>

namespace routewright {

/// The user's, by the XDG Base Directory Specification, for both programs. Empty if there is no home.
[[nodiscard]] std::filesystem::path usualCacheFolder();

} // namespace routewright
