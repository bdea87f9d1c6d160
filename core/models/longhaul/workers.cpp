#include "models/longhaul/workers.h"

#include "models/longhaul/appraiser.h"
#include "models/standard/load_rules.h"
#include "models/standard/time_rule.h"
#include "models/standard/workers.h"
#include "search/rule_worker.h"

namespace routewright::longhaul {

search::WorkerFactory leanestWorkers(const Trucks& trucks) {
    using namespace standard;
    const Formulation& formulation = trucks.formulation();
    if (!needsOnlyTotalWeightAndTimes(formulation)) {
        return fullWorkers(trucks);
    }
    return workersFor(formulation.instance(),
                      search::Rules(Appraiser(trucks), TotalLoadRule(LoadData(formulation, Measure::Weight)),
                                    TimeRule(formulation, Waiting::Allowed)));
}

} // namespace routewright::longhaul
