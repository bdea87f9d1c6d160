#include "models/standard/load_rules.h"
#include "models/standard/scheduler.h"
#include "models/standard/workers.h"
#include "search/rule_worker.h"

namespace routewright::standard {

search::WorkerFactory delayedWorkers(const Formulation& formulation) {
    return workersFor(formulation.instance(),
                      search::Rules(Scheduler(formulation), TotalLoadRule(LoadData(formulation, Measure::Weight)),
                                    TimeRule(formulation)));
}

} // namespace routewright::standard
