#include "models/standard/workers.h"

#include "models/standard/load_rules.h"
#include "models/standard/time_rule.h"

namespace routewright::standard {

search::WorkerFactory leanestWorkers(const Formulation& formulation) {
    if (!formulation.legs().isAllDrivable() || formulation.hasLocks() ||
        LoadData(formulation, Measure::Volume).isLimiting()) {
        return fullWorkers(formulation);
    }
    if (const LoadData weights(formulation, Measure::Weight); weights.isLimiting() && !weights.onlyFalls()) {
        return formulation.pricesDelays() ? fullWorkers(formulation) : pickupWorkers(formulation);
    }
    if (formulation.pricesDelays()) {
        return delayedWorkers(formulation);
    }
    return TimeRule(formulation).isLimiting() ? timedWorkers(formulation) : capacityWorkers(formulation);
}

} // namespace routewright::standard
