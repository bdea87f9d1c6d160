#include "models/standard/load_rules.h"
#include "models/standard/lock_rule.h"
#include "models/standard/road_rule.h"
#include "models/standard/scheduler.h"
#include "models/standard/workers.h"
#include "search/rule_worker.h"

namespace routewright::standard {

search::WorkerFactory fullWorkers(const Formulation& formulation) {
    return workersFor(formulation.instance(),
                      search::Rules(Scheduler(formulation), PeakLoadRule(LoadData(formulation, Measure::Weight)),
                                    PeakLoadRule(LoadData(formulation, Measure::Volume)), TimeRule(formulation),
                                    RoadRule(formulation.legs()), LockRule(formulation)));
}

} // namespace routewright::standard
