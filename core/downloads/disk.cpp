#include "downloads/disk.h"

#include <fmt/core.h>

namespace routewright::downloads {

std::string sizeText(std::uintmax_t bytes) {
    const double megabytes = std::max(static_cast<double>(bytes) / 1e6, bytes > 0 ? 0.1 : 0);
    return megabytes >= 999.5 ? fmt::format("{:.1f} GB", megabytes / 1000)
                              : fmt::format("{:.{}f} MB", megabytes, megabytes < 9.95 ? 1 : 0);
}

void requireRoom(const std::filesystem::path& folder, std::uintmax_t bytes) {
    std::error_code error;
    std::filesystem::path existing = std::filesystem::absolute(folder, error);
    while (existing.has_relative_path() && !std::filesystem::exists(existing, error)) {
        existing = existing.parent_path();
    }
    if (const std::uintmax_t free = std::filesystem::space(existing, error).available; !error && free < bytes) {
        throw roads::Failure(fmt::format("The roads need {} in {}, and only {} is free.", sizeText(bytes),
                                         folder.string(), sizeText(free)),
                             "Make room on that disk, and try again.");
    }
}

WriteFailure::WriteFailure(const std::filesystem::path& folder, std::error_code error)
    : Failure(fmt::format("The roads cannot be written to {}: {}.", folder.string(), error.message()),
              "See that the folder has room and that you may write to it, and try again.") {}

} // namespace routewright::downloads
