#pragma once

#include <string>
#include <string_view>

/// Files in the watch's cache folder. A cache only saves time, so nothing here fails.
namespace routewright::roads {

/// Empty if it is missing or damaged, or there is no folder.
[[nodiscard]] std::string readCached(const std::string& key);

/// It also deletes all but the few that were used last.
void writeCached(const std::string& key, std::string_view bytes);

} // namespace routewright::roads
