#include "solver/workers/workers.h"

#include "rules/all.h"
#include "rules/legs/search.h"
#include "solver/shift/shift_rule.h"

namespace routewright::solver {
namespace {

bool hasPlainTrips(const RouteEvaluator& evaluator) {
    const Formulation& formulation = evaluator.formulation();
    const Scenario& scenario = formulation.scenario();
    const auto isUsed = [&](const Feature* feature) { return feature->isIn(scenario); };
    const auto outlastsADepot = [&](const Job& job) {
        return std::ranges::any_of(scenario.depots,
                                   [&](const Depot& depot) { return job.release > depot.hours.latest; });
    };
    return std::ranges::none_of(std::array{&rules::windows, &rules::setup, &rules::breaks, &rules::breakAfter,
                                           &rules::dutyPay, &rules::traffic},
                                isUsed) &&
           scenario.settings.waiting == Waiting::Allowed && scenario.settings.departure == Departure::Free &&
           !scenario.hasJob(outlastsADepot) &&
           std::ranges::all_of(
               formulation.limitedLoads(),
               [&](int kind) { return kind == weightKind && LoadData(formulation, kind).onlyFalls(); }) &&
           !RoadRule(formulation).isLimiting() && !FurtherRules::after(formulation, nullptr).isLimiting() &&
           !evaluator.forSearchWith(shift::ShiftRule(formulation));
}

} // namespace

search::WorkerFactory leanestWorkers(const RouteEvaluator& evaluator) {
    const Formulation& formulation = evaluator.formulation();
    if (formulation.searchesShifts()) {
        return hasPlainTrips(evaluator) ? tripWorkers(evaluator) : shiftWorkers(evaluator);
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
