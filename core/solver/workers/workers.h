#pragma once

#include "search/worker.h"
#include "solver/formulation.h"

namespace routewright::solver {

/// True where no volume, lock or missing road limits a route, and no load that rises on the way.
[[nodiscard]] bool needsOnlyTotalWeightAndTimes(const Formulation& formulation);

/// Workers with the fewest rules that cover the scenario.
[[nodiscard]] search::WorkerFactory leanestWorkers(const Formulation& formulation);

/// The sum of the weights alone.
[[nodiscard]] search::WorkerFactory capacityWorkers(const Formulation& formulation);

/// That, and times.
[[nodiscard]] search::WorkerFactory timedWorkers(const Formulation& formulation);

/// Those, and the cost of delays.
[[nodiscard]] search::WorkerFactory delayedWorkers(const Formulation& formulation);

/// Times, and the weight after every stop.
[[nodiscard]] search::WorkerFactory pickupWorkers(const Formulation& formulation);

/// Every rule of the model, and the cost of delays.
[[nodiscard]] search::WorkerFactory fullWorkers(const Formulation& formulation);

} // namespace routewright::solver
