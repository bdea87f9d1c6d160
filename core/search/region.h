#pragma once

#include "search/instance.h"

#include <optional>

namespace routewright::search {

/// The part of a plan that is made anew.
struct Region {
    std::vector<Tour> tours;
    std::vector<Tour> otherTours;
    std::vector<int> tasks;    ///< Those of its tours, and those near by that are on none.
    std::vector<int> vehicles; ///< By type: how many the other tours leave.
};

/// What became of a region in a search. The scores are the region's own.
struct RegionOutcome {
    Assignment current;             ///< It may break rules. Its cost includes the penalties.
    std::optional<Assignment> best; ///< That keeps every rule.
};

/// The routes nearest the stop, on its day, until they have about so many tasks.
[[nodiscard]] Region regionAround(const Instance& instance, const Assignment& plan, int seed, int size);

} // namespace routewright::search
