#pragma once

#include "search/instance.h"

/// What the search reads off a first solution, so that one set of defaults serves every problem.
namespace routewright::search {

/// What it costs to go on to a nearby stop. Temperatures and penalties are multiples of it.
[[nodiscard]] Cost typicalLegCost(const Instance& instance, const Assignment& solution);

/// True if every vehicle has the same fixed cost and those make up most of the total, so that fewer routes come first.
[[nodiscard]] bool vehicleCountDominates(const Instance& instance, const Assignment& solution);

} // namespace routewright::search
