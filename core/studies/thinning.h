#pragma once

#include "domain/scenario.h"

/// A scenario's tables with less of something. What a smaller count keeps, a larger one keeps too.
namespace routewright::studies {

/// The first so many. The drivers and the stock of each other one go to the nearest of them.
[[nodiscard]] TableSet withDepots(const Scenario& scenario, int count);
/// Each order is stocked at so many depots, drawn by its id.
[[nodiscard]] TableSet withStockAt(const Scenario& scenario, int count);
/// Drawn by their ids.
[[nodiscard]] TableSet withRechargers(const Scenario& scenario, int count);
/// The last so many days.
[[nodiscard]] TableSet withHistory(const Scenario& scenario, int days);

} // namespace routewright::studies
