#include "search/rule_worker.h"
#include "solver/outlining.h"
#include "solver/workers/workers.h"

namespace routewright::solver {

search::WorkerFactory capacityWorkers(const Formulation& formulation) {
    using Rules = search::Rules<search::Binding::Fixed, TotalLoadRule>;
    return workersFor(formulation.instance(), Rules(TotalLoadRule(LoadData(formulation, weightKind))),
                      outlineOf(formulation, false));
}

} // namespace routewright::solver
