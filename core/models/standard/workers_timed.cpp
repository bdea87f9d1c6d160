#include "models/standard/load_rules.h"
#include "models/standard/outlining.h"
#include "models/standard/time_rule.h"
#include "models/standard/workers.h"
#include "search/rule_worker.h"

namespace routewright::standard {

search::WorkerFactory timedWorkers(const Formulation& formulation) {
    return workersFor(formulation.instance(),
                      search::Rules(search::NoSurcharge(), TotalLoadRule(LoadData(formulation, Measure::Weight)),
                                    TimeRule(formulation)),
                      outlineOf(formulation, true));
}

} // namespace routewright::standard
