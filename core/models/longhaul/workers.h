#pragma once

#include "models/longhaul/scheduling/truck.h"
#include "search/worker.h"

/// The standard rules as a cheap filter, and the Appraiser behind them. The trucks must outlive the workers.
namespace routewright::longhaul {

/// With the fewest rules that cover the scenario.
[[nodiscard]] search::WorkerFactory leanestWorkers(const Trucks& trucks);

[[nodiscard]] search::WorkerFactory fullWorkers(const Trucks& trucks);

} // namespace routewright::longhaul
