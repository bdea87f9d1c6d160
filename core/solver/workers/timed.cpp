#include "rules/load/search.h"
#include "rules/time/search.h"
#include "search/rule_worker.h"
#include "solver/outlining.h"
#include "solver/workers/workers.h"

namespace routewright::solver {

search::WorkerFactory timedWorkers(const Formulation& formulation) {
    return workersFor(formulation.instance(),
                      search::Rules(search::NoSurcharge(), TotalLoadRule(LoadData(formulation, Measure::Weight)),
                                    TimeRule(formulation)),
                      outlineOf(formulation, true));
}

} // namespace routewright::solver
