#include "papers/longhaul/longhaul.h"

#include "api/objections.h"
#include "domain/settings_table.h"
#include "domain/wording.h"
#include "papers/longhaul/arc_model.h"
#include "solver/pricing/haul_problem.h"
#include "solver/proving/search_and_prove.h"
#include "solver/scheduling/leftovers.h"
#include "solver/warm_start.h"
#include "solver/workers/haul.h"

#include <fmt/core.h>

namespace routewright::longhaul {
namespace {

void checkHours(const Scenario& scenario, Problems& problems) {
    const Settings& settings = scenario.settings;
    for (const auto& [key, value] : {std::pair{"max_work", settings.maxWork}, {"max_layover", settings.maxLayover}}) {
        if (value < Duration(1)) {
            problems.push_back(settingProblem(scenario.tables, key, fmt::format("{} is less than a minute.", key),
                                              "Enter minutes, or hours as in 14:00."));
        }
    }
    if (problems.empty() && settings.minLayover > settings.maxLayover) {
        problems.push_back(settingProblem(
            scenario.tables, findSettingRow(scenario.tables, "max_layover") ? "max_layover" : "min_layover",
            fmt::format("min_layover is {}, which is more than the max_layover of {}.",
                        durationText(settings.minLayover), durationText(settings.maxLayover)),
            "Set both, with the shorter first. A plain number is minutes; hours are written as in 10:00."));
    }
    // "14" for 14:00 would quietly make every route impossible, or absurd.
    for (const auto& [key, value] : {std::pair{"max_work", settings.maxWork},
                                     {"min_layover", settings.minLayover},
                                     {"max_layover", settings.maxLayover}}) {
        if (!hasErrors(problems) && value > Duration() && value <= Duration(24)) {
            problems.push_back(
                settingProblem(scenario.tables, key, fmt::format("{} is only {}.", key, durationText(value)),
                               fmt::format("If hours are meant, write {}.", clockText(value * minutesPerHour))));
            problems.back().severity = Severity::Warning;
        }
    }
}

void checkBatteries(const Scenario& scenario, Problems& problems) {
    for (int row = 0; row < std::ssize(scenario.drivers); ++row) {
        const Driver& driver = scenario.drivers[row];
        if (driver.count == 0 || driver.isElectric() == (driver.consumption.value > 0)) {
            continue;
        }
        problems.push_back(
            driver.isElectric()
                ? driverProblem(scenario, row, "consumption",
                                "The vehicle has a battery and no consumption, so its range has no limit.",
                                "Enter the kWh for each unit of distance.")
                : driverProblem(scenario, row, "battery",
                                "The vehicle has a consumption and no battery, so its range has no limit.",
                                "Enter the battery's kWh, or clear the consumption."));
        problems.back().severity = Severity::Warning;
    }
}

Plan planByMilp(const SolveRequest& request, const proving::Engines& engines, ScheduleBook& book,
                const search::Budget& budget) {
    const lp::MustStop mustStop = [&] { return budget.isOver(); };
    ArcModel model(book.trucks(), mustStop);
    return solveByMilp(request, engines, model, [&](const search::Tour& tour) {
        std::ignore = book.costOf(tour.type, tour.stops, Care::Full, Cost::unlimited(), mustStop);
    });
}

} // namespace

Problems objections(const Scenario& scenario) {
    Problems problems;
    checkHours(scenario, problems);
    checkBatteries(scenario, problems);
    std::ranges::move(objectionsToOccasionalDrivers(scenario), std::back_inserter(problems));
    return problems;
}

Plan solve(const SolveRequest& request) {
    const Formulation formulation(*request.scenario, request.deadline());
    const Trucks trucks(formulation);
    const search::Budget budget(request.start, request.options.timeLimitSeconds, {}, request.stop);
    // The search ends at the limit, and its last plan deserves some care too.
    const search::Budget overtime(request.start, request.options.timeLimitSeconds + 0.2, {}, request.stop);
    ScheduleBook book(trucks, [&] { return overtime.isOver(); });
    search::Assignment latest;
    const auto planOf = [&](const search::Assignment& assignment) {
        latest = assignment;
        // Should a stop keep the scheduler from a tour's itinerary, its jobs are left over rather than the plan wrong.
        std::erase_if(latest.tours,
                      [&](const search::Tour& tour) { return tour.stops.empty() || !book.tourCost(tour).isLimited(); });
        return buildPlan(formulation, latest, [&](const search::Tour& tour) { return book.tripOf(tour); });
    };
    proving::Engines engines{.instance = &formulation.instance(),
                             .workers = leanestWorkers(trucks),
                             .completeProblem = exactProblems(book),
                             .tourCost = [&](const search::Tour& tour) { return book.tourCost(tour); },
                             .buildPlan = planOf,
                             .searchBreaksTies = formulation.breaksTies(),
                             .isRugged = std::ranges::any_of(trucks.all(), &Truck::paysForLayovers),
                             .obstacle = obstacleToProof(trucks),
                             .start = startFrom(formulation, request.from)};
    if (!std::ranges::all_of(trucks.all(), &Truck::hasPlainLateness)) {
        engines.inconclusiveNote = "There are too many ways to trade lateness against layovers to rule them all out.";
    }
    Plan plan = request.options.method == "milp" ? planByMilp(request, engines, book, budget)
                                                 : proving::searchAndProve(request, engines);
    // A stop that ended the search leaves a moment for these notes. One that comes now ends them.
    evaluateLeftovers(book, latest, plan,
                      [&, deadline = request.deadlineForNotes(), wasStopped = request.stop.stop_requested()] {
                          return Clock::now() > deadline || (!wasStopped && request.stop.stop_requested());
                      });
    return plan;
}

} // namespace routewright::longhaul
