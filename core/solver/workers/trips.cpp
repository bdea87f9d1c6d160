#include "search/rule_worker.h"
#include "solver/shift/plain_trips.h"
#include "solver/workers/workers.h"

namespace routewright::solver {

search::WorkerFactory tripWorkers(const RouteEvaluator& evaluator) {
    const Formulation& formulation = evaluator.formulation();
    search::Rules<search::Binding::Fixed, PlainTripLoadRule, PlainTripTimeRule> rules{PlainTripLoadRule(formulation),
                                                                                      PlainTripTimeRule(formulation)};
    rules.placeReloadsBy([&evaluator](search::Tour& tour) { evaluator.placeReloads(tour); });
    return workersFor(formulation.instance(), std::move(rules));
}

} // namespace routewright::solver
