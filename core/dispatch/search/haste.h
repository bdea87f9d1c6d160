#pragma once

#include "dispatch/wave_orders.h"

namespace routewright::dispatch {

/// A decision in time that grows with the number of orders, not with its square: it sweeps round the depot, and gives
/// each rider the nearest of the next few orders. The wave of those orders needs no steps.
[[nodiscard]] Decision decideInHaste(const WaveOrders& orders, const Wave& wave);

} // namespace routewright::dispatch
