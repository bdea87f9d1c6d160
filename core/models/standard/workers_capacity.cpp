#include "models/standard/load_rules.h"
#include "models/standard/outlining.h"
#include "models/standard/workers.h"
#include "search/rule_worker.h"

namespace routewright::standard {

search::WorkerFactory capacityWorkers(const Formulation& formulation) {
    return workersFor(formulation.instance(),
                      search::Rules(search::NoSurcharge(), TotalLoadRule(LoadData(formulation, Measure::Weight))),
                      outlineOf(formulation, false));
}

} // namespace routewright::standard
