#include "models/standard/standard.h"

#include "domain/settings_table.h"
#include "domain/vocabulary.h"
#include "models/proving/search_and_prove.h"
#include "models/standard/plan_builder.h"
#include "models/standard/pricing/exact_problem.h"
#include "models/standard/scheduler.h"
#include "models/standard/workers.h"

namespace routewright::standard {

Problems objections(const Scenario& scenario) {
    Problems problems;
    const Table& table = *scenario.tables.find(TableKind::Drivers);
    const auto object = [&](int row, std::string_view column, std::string message, std::string remedy) {
        const std::string& heading = table.header()[findColumn(TableKind::Drivers, table, column).value_or(0)];
        problems.push_back(
            {Severity::Error, table.file(), table.rowNumber(row), heading, std::move(message), std::move(remedy)});
    };
    for (int row = 0; row < std::ssize(scenario.drivers); ++row) {
        const Driver& driver = scenario.drivers[row];
        if (driver.count > 0 && driver.battery.isLimited()) {
            object(row, "battery",
                   "The standard model cannot keep to a battery's range; that takes the longhaul model.",
                   "To plan without it, clear the cell or set the row's count to 0.");
        }
        if (driver.count > 0 && !driver.homeDepot) {
            object(row, scenario.planar ? "start_x" : "start_lat",
                   "The standard model has no occasional drivers; that takes the crowd model.",
                   "To plan without them, set the row's count to 0, or make the start position a depot.");
        }
    }
    if (scenario.settings.maxWork.isLimited()) {
        problems.push_back(settingProblem(scenario.tables, "max_work",
                                          "The standard model cannot keep to max_work; that takes the longhaul model.",
                                          "To limit a route's length instead, give the drivers a max_duration."));
    }
    return problems;
}

Plan solve(const SolveRequest& request) {
    const Formulation formulation(*request.scenario);
    const Scheduler scheduler(formulation);
    return proving::searchAndProve(
        request, {.instance = &formulation.instance(),
                  .workers = leanestWorkers(formulation),
                  .completeProblem = exactProblems(formulation),
                  .tourCost = [&](const search::Tour& tour) { return tourCost(formulation, scheduler, tour); },
                  .buildPlan = [&](const search::Assignment& best) { return buildPlan(formulation, best); },
                  .searchBreaksTies = formulation.breaksTies(),
                  .obstacle = obstacleToProof(formulation)});
}

} // namespace routewright::standard
