#pragma once

#include <filesystem>
#include <string>

namespace routewright::roads {

/// Equal for files of equal content, whatever their names and dates. Throws a Failure.
[[nodiscard]] std::string identityOf(const std::filesystem::path& extract);

} // namespace routewright::roads
