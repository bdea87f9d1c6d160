#include "rules/legs/search.h"
#include "rules/load/search.h"
#include "rules/pins/search.h"
#include "search/rule_worker.h"
#include "solver/plain_scheduler.h"
#include "solver/workers/workers.h"

namespace routewright::solver {

search::WorkerFactory fullWorkers(const Formulation& formulation) {
    return workersFor(formulation.instance(),
                      search::Rules(Scheduler(formulation), PeakLoadRule(LoadData(formulation, Measure::Weight)),
                                    PeakLoadRule(LoadData(formulation, Measure::Volume)), TimeRule(formulation),
                                    RoadRule(formulation.legs()), LockRule(formulation)));
}

} // namespace routewright::solver
