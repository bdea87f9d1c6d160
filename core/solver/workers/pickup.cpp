#include "search/rule_worker.h"
#include "solver/workers/workers.h"

namespace routewright::solver {

search::WorkerFactory pickupWorkers(const Formulation& formulation) {
    using Rules = search::Rules<search::Binding::Fixed, PeakLoadRule, TimeRule>;
    return workersFor(formulation.instance(),
                      Rules(PeakLoadRule(LoadData(formulation, weightKind)), TimeRule(formulation)));
}

} // namespace routewright::solver
