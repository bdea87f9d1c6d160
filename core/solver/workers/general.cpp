#include "search/rule_worker.h"
#include "solver/general_rules.h"
#include "solver/workers/workers.h"

namespace routewright::solver {

search::WorkerFactory generalWorkers(const RouteEvaluator& evaluator) {
    return workersFor(evaluator.formulation().instance(), generalRules(evaluator.formulation(), evaluator.forSearch()));
}

} // namespace routewright::solver
