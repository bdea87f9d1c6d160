#include "solver/workers/workers.h"

#include "rules/load/search.h"
#include "rules/time/search.h"

namespace routewright::solver {
namespace {

bool needsRareRules(const Formulation& formulation) {
    return !formulation.legs().isAllDrivable() || formulation.hasLocks() ||
           LoadData(formulation, Measure::Volume).isLimiting();
}

bool needsPeakWeight(const Formulation& formulation) {
    const LoadData weights(formulation, Measure::Weight);
    return weights.isLimiting() && !weights.onlyFalls();
}

} // namespace

bool needsOnlyTotalWeightAndTimes(const Formulation& formulation) {
    return !needsRareRules(formulation) && !needsPeakWeight(formulation);
}

search::WorkerFactory leanestWorkers(const Formulation& formulation) {
    if (needsRareRules(formulation)) {
        return fullWorkers(formulation);
    }
    if (needsPeakWeight(formulation)) {
        return formulation.pricesDelays() ? fullWorkers(formulation) : pickupWorkers(formulation);
    }
    if (formulation.pricesDelays()) {
        return delayedWorkers(formulation);
    }
    return TimeRule(formulation).isLimiting() ? timedWorkers(formulation) : capacityWorkers(formulation);
}

} // namespace routewright::solver
