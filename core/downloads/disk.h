#pragma once

#include "roads/watch.h"

#include <cstdint>
#include <filesystem>

namespace routewright::downloads {

/// 1.3 MB, 450 MB, 4.2 GB.
[[nodiscard]] std::string sizeText(std::uintmax_t bytes);

/// Throws a Failure unless the folder's disk has that much free. The folder need not exist yet.
void requireRoom(const std::filesystem::path& folder, std::uintmax_t bytes);

/// Says that the disk is at fault, and not what was to go onto it.
struct WriteFailure : roads::Failure {
    WriteFailure(const std::filesystem::path& folder, std::error_code error);
};

} // namespace routewright::downloads
