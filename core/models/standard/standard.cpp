#include "models/standard/standard.h"

#include "models/objections.h"
#include "models/proving/search_and_prove.h"
#include "models/standard/plan_builder.h"
#include "models/standard/pricing/exact_problem.h"
#include "models/standard/scheduler.h"
#include "models/standard/workers.h"

#include <algorithm>

namespace routewright::standard {

Problems objections(const Scenario& scenario) {
    Problems problems = objectionsToOccasionalDrivers(scenario);
    std::ranges::move(objectionsToLongHauls(scenario), std::back_inserter(problems));
    return problems;
}

Plan solve(const SolveRequest& request) {
    const Formulation formulation(*request.scenario);
    const Scheduler scheduler(formulation);
    const auto tripFor = [&](const search::Tour& tour) { return tripOf(formulation, scheduler, tour); };
    return proving::searchAndProve(
        request, {.instance = &formulation.instance(),
                  .workers = leanestWorkers(formulation),
                  .completeProblem = exactProblems(formulation),
                  .tourCost = [&](const search::Tour& tour) { return tourCost(formulation, scheduler, tour); },
                  .buildPlan = [&](const search::Assignment& best) { return buildPlan(formulation, best, tripFor); },
                  .searchBreaksTies = formulation.breaksTies(),
                  .obstacle = obstacleToProof(formulation)});
}

} // namespace routewright::standard
