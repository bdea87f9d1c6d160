#pragma once

#include "rules/loading/search.h"
#include "search/worker.h"

/// The loader must outlive the workers.
namespace routewright::solver {

/// With the fewest rules that cover the scenario.
[[nodiscard]] search::WorkerFactory leanestWorkers(const Loader& loader);

/// Stock and the sum of the weights alone, as in the paper.
[[nodiscard]] search::WorkerFactory capacityWorkers(const Loader& loader);

[[nodiscard]] search::WorkerFactory fullWorkers(const Loader& loader);

} // namespace routewright::solver
