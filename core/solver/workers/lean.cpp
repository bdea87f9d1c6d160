#include "rules/load/search.h"
#include "search/rule_worker.h"
#include "solver/plain_scheduler.h"
#include "solver/workers/workers.h"

namespace routewright::solver {

search::WorkerFactory delayedWorkers(const Formulation& formulation) {
    return workersFor(formulation.instance(),
                      search::Rules(Scheduler(formulation), TotalLoadRule(LoadData(formulation, Measure::Weight)),
                                    TimeRule(formulation)));
}

} // namespace routewright::solver
