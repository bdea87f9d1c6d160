#pragma once

#include "models/standard/formulation.h"
#include "search/worker.h"

namespace routewright::standard {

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

} // namespace routewright::standard
