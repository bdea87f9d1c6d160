#include "search/rule_worker.h"
#include "solver/general_rules.h"
#include "solver/workers/workers.h"

namespace routewright::solver {

search::WorkerFactory leanWorkers(const RouteEvaluator& evaluator) {
    using Rules = search::Rules<search::Binding::RunTime, StockRule, TotalLoadRule, TimeRule>;
    const Formulation& formulation = evaluator.formulation();
    return workersFor(formulation.instance(),
                      Rules(StockRule(formulation), TotalLoadRule(LoadData(formulation, weightKind)),
                            timeRuleForSearch(formulation), evaluator.forSearch()));
}

} // namespace routewright::solver
