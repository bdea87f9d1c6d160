#include "rules/load/search.h"
#include "rules/time/search.h"
#include "search/rule_worker.h"
#include "solver/workers/workers.h"

namespace routewright::solver {

search::WorkerFactory pickupWorkers(const Formulation& formulation) {
    return workersFor(formulation.instance(),
                      search::Rules(search::NoSurcharge(), PeakLoadRule(LoadData(formulation, Measure::Weight)),
                                    TimeRule(formulation)));
}

} // namespace routewright::solver
