#include "rules/legs/search.h"
#include "rules/reloads/search.h"
#include "rules/stock/search.h"
#include "search/rule_worker.h"
#include "solver/shift/shift_rule.h"
#include "solver/workers/workers.h"

namespace routewright::solver {

search::WorkerFactory shiftWorkers(const RouteEvaluator& evaluator) {
    const Formulation& formulation = evaluator.formulation();
    const shift::ShiftRule times(formulation);
    auto rules = FurtherRules::after(formulation, evaluator.forSearchWith(times), StockRule(formulation),
                                     TripLoadRule(formulation), times, RoadRule(formulation));
    rules.placeReloadsBy([&evaluator](search::Tour& tour) { evaluator.placeReloads(tour); });
    return workersFor(formulation.instance(), std::move(rules));
}

} // namespace routewright::solver
