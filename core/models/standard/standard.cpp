#include "models/standard/standard.h"

#include "domain/names.h"
#include "domain/settings_table.h"
#include "models/objections.h"
#include "models/proving/search_and_prove.h"
#include "models/standard/plan_builder.h"
#include "models/standard/pricing/exact_problem.h"
#include "models/standard/scheduler.h"
#include "models/standard/workers.h"

#include <fmt/core.h>

namespace routewright::standard {

Problems objections(const Scenario& scenario) {
    const std::string_view model = wordFor(scenario.settings.model);
    Problems problems = objectionsToOccasionalDrivers(scenario);
    for (int row = 0; row < std::ssize(scenario.drivers); ++row) {
        const Driver& driver = scenario.drivers[row];
        if (driver.count > 0 && driver.isElectric()) {
            problems.push_back(driverProblem(
                scenario, row, "battery", fmt::format("The {} model cannot keep to a battery's range.", model),
                "Choose the longhaul model, or clear the cell, or set the row's count to 0."));
        }
    }
    if (scenario.settings.maxWork.isLimited()) {
        problems.push_back(settingProblem(scenario.tables, "max_work",
                                          fmt::format("The {} model cannot keep to max_work.", model),
                                          "Choose the longhaul model, or give the drivers a max_duration instead."));
    }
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
