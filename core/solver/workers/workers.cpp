#include "solver/workers/workers.h"

#include "rules/legs/search.h"

namespace routewright::solver {

search::WorkerFactory leanestWorkers(const RouteEvaluator& evaluator) {
    const Formulation& formulation = evaluator.formulation();
    if (formulation.hasShiftRules()) {
        return shiftWorkers(evaluator);
    }
    const LoadData weights(formulation, weightKind);
    const bool needsPeak = weights.isLimiting() && !weights.onlyFalls();
    const bool needsEvaluator = evaluator.forSearch() != nullptr;
    if (RoadRule(formulation).isLimiting() || LoadData(formulation, volumeKind).isLimiting() ||
        FurtherRules::after(formulation, nullptr).isLimiting() || (needsPeak && needsEvaluator)) {
        return generalWorkers(evaluator);
    }
    if (needsEvaluator) {
        return leanWorkers(evaluator);
    }
    if (needsPeak) {
        return pickupWorkers(formulation);
    }
    return TimeRule(formulation).isLimiting() ? timedWorkers(formulation) : capacityWorkers(formulation);
}

} // namespace routewright::solver
