#pragma once

#include "search/instance.h"
#include "search/random.h"

#include <span>

namespace routewright::search {

/// Orders tasks by a criterion picked at random: none, size, distance from the depot, or window.
void orderForInsertion(const Instance& instance, std::span<int> tasks, Random& random);

} // namespace routewright::search
