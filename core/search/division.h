#pragma once

#include "search/random.h"
#include "search/region.h"

#include <vector>

namespace routewright::search {

/// Cuts a plan into so many compact regions with about as many stops each, along lines drawn at random. Together they
/// hold each route, task and vehicle once. Their `otherTours` stay empty.
[[nodiscard]] std::vector<Region> divide(const Instance& instance, const Assignment& plan, int count, Random& random);

/// Of its routes, and of its tasks that are on none.
[[nodiscard]] Cost costOf(const Instance& instance, const Region& region);

/// The whole plan again. The outcomes are for so many regions in turn; of several for one, the best counts.
[[nodiscard]] RegionOutcome merge(std::vector<RegionOutcome> outcomes, size_t regionCount);

} // namespace routewright::search
