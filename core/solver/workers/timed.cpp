#include "search/rule_worker.h"
#include "solver/outlining.h"
#include "solver/workers/workers.h"

namespace routewright::solver {

search::WorkerFactory timedWorkers(const Formulation& formulation) {
    using Rules = search::Rules<search::Binding::Fixed, TotalLoadRule, TimeRule>;
    return workersFor(formulation.instance(),
                      Rules(TotalLoadRule(LoadData(formulation, weightKind)), TimeRule(formulation)),
                      outlineOf(formulation, true));
}

} // namespace routewright::solver
