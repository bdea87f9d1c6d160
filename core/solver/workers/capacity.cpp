#include "rules/load/search.h"
#include "search/rule_worker.h"
#include "solver/outlining.h"
#include "solver/workers/workers.h"

namespace routewright::solver {

search::WorkerFactory capacityWorkers(const Formulation& formulation) {
    return workersFor(formulation.instance(),
                      search::Rules(search::NoSurcharge(), TotalLoadRule(LoadData(formulation, Measure::Weight))),
                      outlineOf(formulation, false));
}

} // namespace routewright::solver
