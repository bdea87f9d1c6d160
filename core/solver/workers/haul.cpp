#include "solver/workers/haul.h"

#include "rules/load/search.h"
#include "rules/time/search.h"
#include "search/rule_worker.h"
#include "solver/scheduling/label_evaluator.h"
#include "solver/workers/workers.h"

namespace routewright::scheduling {

search::WorkerFactory leanestWorkers(const Trucks& trucks) {
    using namespace solver;
    const Formulation& formulation = trucks.formulation();
    if (!needsOnlyTotalWeightAndTimes(formulation)) {
        return fullWorkers(trucks);
    }
    return workersFor(formulation.instance(),
                      search::Rules(LabelEvaluator(trucks), TotalLoadRule(LoadData(formulation, Measure::Weight)),
                                    TimeRule(formulation, Waiting::Allowed)));
}

} // namespace routewright::scheduling
