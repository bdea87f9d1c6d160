#pragma once

#include "search/worker.h"
#include "solver/route_evaluator.h"

/// The seven instantiations of the search. The evaluator must outlive their workers.
namespace routewright::solver {

/// Those with the fewest rules that cover the scenario.
[[nodiscard]] search::WorkerFactory leanestWorkers(const RouteEvaluator& evaluator);

/// The sum of the weights alone, with the sketch.
[[nodiscard]] search::WorkerFactory capacityWorkers(const Formulation& formulation);
/// That and times, with the sketch.
[[nodiscard]] search::WorkerFactory timedWorkers(const Formulation& formulation);
/// Times, and the weight after every stop.
[[nodiscard]] search::WorkerFactory pickupWorkers(const Formulation& formulation);
/// Stock, the sum of the weights and times, and the evaluator.
[[nodiscard]] search::WorkerFactory leanWorkers(const RouteEvaluator& evaluator);
/// Reloads and releases beside the sum of the weights and plain times.
[[nodiscard]] search::WorkerFactory tripWorkers(const RouteEvaluator& evaluator);
/// Every rule, with reloads among the stops and choices of windows and breaks in the summaries.
[[nodiscard]] search::WorkerFactory shiftWorkers(const RouteEvaluator& evaluator);
/// Every rule but those, and the evaluator.
[[nodiscard]] search::WorkerFactory generalWorkers(const RouteEvaluator& evaluator);

} // namespace routewright::solver
