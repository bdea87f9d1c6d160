#include "models/longhaul/appraiser.h"
#include "models/longhaul/workers.h"
#include "models/standard/load_rules.h"
#include "models/standard/lock_rule.h"
#include "models/standard/road_rule.h"
#include "models/standard/time_rule.h"
#include "search/rule_worker.h"

namespace routewright::longhaul {
namespace {

/// Only for trucks that cannot go by way of a recharger.
class DirectRoadRule : public standard::RoadRule {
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
    using namespace standard;
    const Formulation& formulation = trucks.formulation();
    return workersFor(formulation.instance(),
                      search::Rules(Appraiser(trucks), PeakLoadRule(LoadData(formulation, Measure::Weight)),
                                    PeakLoadRule(LoadData(formulation, Measure::Volume)),
                                    TimeRule(formulation, Waiting::Allowed), DirectRoadRule(trucks),
                                    LockRule(formulation)));
}

} // namespace routewright::longhaul
