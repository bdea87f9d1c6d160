#pragma once

#include "domain/settings.h"

#include <optional>
#include <string_view>

namespace routewright {

/// In tonnes. Up to this weight, the signs for trucks do not apply.
inline constexpr double heaviestVan = 3.5;

/// What people's words for a vehicle mean on the roads, as in "18t truck", "electric van" or "Lastenrad". Its sizes are
/// 0 unless the words give them. None if they name no known kind.
[[nodiscard]] std::optional<Vehicle> vehicleCalled(std::string_view words);

} // namespace routewright
