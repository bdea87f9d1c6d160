#pragma once

#include "domain/scenario.h"
#include "travel/leg_table.h"

#include <functional>
#include <span>
#include <vector>

namespace routewright {

/// For each entry of `places`, the indices of up to `count` other entries, nearest first. The list ends early if
/// `mustStop`, which is asked before each entry, says so.
[[nodiscard]] std::vector<std::vector<int>> nearestAmong(const Scenario& scenario, const LegTable& legs,
                                                         std::span<const int> places, int count,
                                                         const std::function<bool()>& mustStop);

} // namespace routewright
