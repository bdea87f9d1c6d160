#pragma once

#include "domain/scenario.h"

#include <cstdint>
#include <vector>

namespace routewright {

/// By place, how far it lies along a Hilbert curve over them all. Places that are near on the curve are near on the
/// map.
[[nodiscard]] std::vector<std::uint32_t> hilbertIndices(const Scenario& scenario);

} // namespace routewright
