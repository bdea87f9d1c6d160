#pragma once

#include "search/instance.h"

/// What the search reads off a first solution, so that one set of defaults serves every problem.
namespace routewright::search {

/// What it costs to go on to a nearby stop. Temperatures and penalties are multiples of it.
[[nodiscard]] Cost typicalLegCost(const Instance& instance, const Assignment& solution);

/// Of the fixed costs in those of the routes. 0 if vehicles differ in them, since their number then says little.
[[nodiscard]] double shareOfVehicles(const Instance& instance, const Assignment& solution);

/// How many times as long the legs between stops are as windows and pairs would let them be otherwise, from 1 to 3.
[[nodiscard]] double stretchOfLegs(const Instance& instance, const Assignment& solution);

} // namespace routewright::search
