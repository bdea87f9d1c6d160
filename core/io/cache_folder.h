#pragma once

#include <filesystem>

namespace routewright {

/// The user's, by the XDG Base Directory Specification, for both programs. Empty if there is no home.
[[nodiscard]] std::filesystem::path usualCacheFolder();

/// Likewise for what must outlast the cache.
[[nodiscard]] std::filesystem::path usualDataFolder();

/// Closes whatever is cached there to other users, and clears away the drafts of killed runs. A folder that also holds
/// anything else keeps its mode, unless it is the usual one.
void secureCache(const std::filesystem::path& folder);

/// Likewise for all in a folder that is the program's own, and for that folder.
void secureOwnFolder(const std::filesystem::path& folder);

} // namespace routewright
