#pragma once

#include "downloads/mirror.h"

#include <filesystem>

namespace routewright::downloads {

/// Fetches what is still missing of the file. The target appears only once it matches the published checksum. Progress
/// is reported under the title. Throws a Failure, and keeps what has arrived unless that is damaged.
void download(const Mirror& mirror, const std::string& url, const std::filesystem::path& target,
              const std::string& title);

} // namespace routewright::downloads
