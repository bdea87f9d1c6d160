#include "rules/legs/search.h"
#include "rules/load/search.h"
#include "rules/pins/search.h"
#include "rules/time/search.h"
#include "search/rule_worker.h"
#include "solver/scheduling/label_evaluator.h"
#include "solver/workers/haul.h"

namespace routewright::scheduling {
namespace {

/// Only for trucks that cannot go by way of a recharger.
class DirectRoadRule : public solver::RoadRule {
public:
    explicit DirectRoadRule(const Trucks& trucks) : RoadRule(trucks.formulation().legs()), trucks_(&trucks) {}

    [[nodiscard]] double excess(int type, Summary route) const {
        return route > 0 && (*trucks_)[type].rechargers.empty() ? route : 0;
    }

private:
    const Trucks* trucks_;
};

} // namespace

search::WorkerFactory fullWorkers(const Trucks& trucks) {
    using namespace solver;
    const Formulation& formulation = trucks.formulation();
    return workersFor(formulation.instance(),
                      search::Rules(LabelEvaluator(trucks), PeakLoadRule(LoadData(formulation, Measure::Weight)),
                                    PeakLoadRule(LoadData(formulation, Measure::Volume)),
                                    TimeRule(formulation, Waiting::Allowed), DirectRoadRule(trucks),
                                    LockRule(formulation)));
}

} // namespace routewright::scheduling
