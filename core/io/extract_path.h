#pragma once

#include "domain/table.h"

#include <filesystem>

namespace routewright {

/// Makes the `roads` setting a full path, which still holds once the tables are saved elsewhere. A relative one counts
/// from the folder. If a full one leads nowhere, a file of that name in the folder stands in.
[[nodiscard]] TableSet withExtractFoundFrom(const std::filesystem::path& folder, TableSet tables);

} // namespace routewright
