#pragma once

#include "search/instance.h"

#include <functional>
#include <span>

/// Routes with reloads seldom fit together in a new way, but their trips do.
namespace routewright::search {

/// Each as a tour of its own, at what the tariff charges for it. A vehicle that cannot reload keeps its whole cost.
[[nodiscard]] std::vector<Tour> tripsOf(const Instance& instance, const Tour& tour);

/// Unlimited if the route breaks a rule. The calls may hold reloads.
using RouteCost = std::function<Cost(int type, std::span<const int> calls)>;

/// Puts as many trips as it can on the vehicles of their types.
[[nodiscard]] std::vector<Tour> chainTrips(const Instance& instance, std::vector<Tour> trips, const RouteCost& costOf,
                                           const std::function<bool()>& mustStop);

} // namespace routewright::search
