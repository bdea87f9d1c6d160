#include "solver/solver.h"

#include "api/objections.h"
#include "solver/plan_builder.h"
#include "solver/pricing/exact_problem.h"
#include "solver/warm_start.h"
#include "solver/workers/workers.h"

#include <algorithm>

namespace routewright::solver {

Problems objections(const Scenario& scenario) {
    Problems problems = objectionsToOccasionalDrivers(scenario);
    std::ranges::move(objectionsToLongHauls(scenario), std::back_inserter(problems));
    return problems;
}

proving::Engines enginesFor(const Formulation& formulation, const Scheduler& scheduler) {
    const auto tripFor = [&](const search::Tour& tour) { return tripOf(formulation, scheduler, tour); };
    return {.instance = &formulation.instance(),
            .workers = leanestWorkers(formulation),
            .completeProblem = exactProblems(formulation),
            .tourCost = [&](const search::Tour& tour) { return tourCost(formulation, scheduler, tour); },
            .buildPlan = [&formulation,
                          tripFor](const search::Assignment& best) { return buildPlan(formulation, best, tripFor); },
            .searchBreaksTies = formulation.breaksTies(),
            .obstacle = obstacleToProof(formulation)};
}

Plan solve(const SolveRequest& request) {
    const Formulation formulation(*request.scenario, request.deadline());
    const Scheduler scheduler(formulation);
    proving::Engines engines = enginesFor(formulation, scheduler);
    engines.start = startFrom(formulation, request.from);
    return searchAndProve(request, engines);
}

} // namespace routewright::solver
