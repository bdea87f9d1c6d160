#pragma once

#include "domain/scenario.h"
#include "travel/leg_table.h"

#include <span>
#include <vector>

namespace routewright {

/// For each entry of `places`, the indices of up to `count` other entries, nearest first.
[[nodiscard]] std::vector<std::vector<int>> nearestAmong(const Scenario& scenario, const LegTable& legs,
                                                         std::span<const int> places, int count);

} // namespace routewright
