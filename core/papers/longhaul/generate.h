#pragma once

#include "domain/table.h"

#include <cstdint>
#include <optional>

namespace routewright::longhaul {

struct Recipe {
    int shipments = 50;
    std::optional<int> rechargers; ///< If not given, one for three shipments, up to the paper's 40.
    int trucksOfEachType = 5;
    int days = 3;        ///< Of deliveries, from the second day on.
    double radius = 450; ///< Miles from the depot to the furthest market.
    bool allowsWaiting = false;
    std::uint64_t seed = 1;
};

/// A scenario with the paper's four truck types and settings. Its shipments and tariffs are not public, so these are
/// drawn: shipments gather round markets, rechargers stand near shipments, and carriers charge by weight and distance.
[[nodiscard]] TableSet generate(const Recipe& recipe);

} // namespace routewright::longhaul
