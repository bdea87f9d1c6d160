#pragma once

#include "models/longhaul/scheduling/truck.h"
#include "search/worker.h"

namespace routewright::longhaul {

/// The standard rules as a cheap filter, and the Appraiser behind them. The trucks must outlive the workers.
[[nodiscard]] search::WorkerFactory workers(const Trucks& trucks);

} // namespace routewright::longhaul
