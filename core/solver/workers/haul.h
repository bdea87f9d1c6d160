#pragma once

#include "search/worker.h"
#include "solver/scheduling/truck.h"

/// The standard rules as a cheap filter, and the LabelEvaluator behind them. The trucks must outlive the workers.
namespace routewright::scheduling {

/// With the fewest rules that cover the scenario.
[[nodiscard]] search::WorkerFactory leanestWorkers(const Trucks& trucks);

[[nodiscard]] search::WorkerFactory fullWorkers(const Trucks& trucks);

} // namespace routewright::scheduling
