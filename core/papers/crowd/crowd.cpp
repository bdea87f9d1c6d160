#include "papers/crowd/crowd.h"

#include "papers/arc_model/route_program.h"
#include "papers/crowd/dive_method.h"
#include "papers/crowd/rules_of_thumb.h"
#include "solver/cost_to_add.h"
#include "solver/pricing/exact_problem.h"
#include "solver/pricing/pool_problem.h"
#include "solver/warm_start.h"
#include "solver/workers/crowd.h"

#include <algorithm>

namespace routewright::crowd {
namespace {

std::ptrdiff_t missingIn(const Plan& plan) {
    return std::ranges::count(plan.unserved, Outcome::Unserved, &Leftover::outcome);
}

Plan planBy(const SolveRequest& request, const proving::Engines& engines, const Formulation& formulation,
            const RulesResult& rules) {
    const std::string& method = request.options.method;
    if (method == "rules" || method == "dive") {
        const search::Assignment whole =
            rules.isFinished ? rules.assignment : completed(request, engines, rules.assignment);
        Plan plan = method == "dive" ? solveByDive(request, engines, whole) : engines.buildPlan(whole);
        if (plan.foundBy.empty()) {
            plan.foundBy = rules.isFinished ? "rules" : "insertion";
            if (method == "dive") {
                plan.boundNote += plan.boundNote.empty() ? "" : " ";
                plan.boundNote += "The dive found nothing better than the plan that it began with.";
            }
        }
        if (method == "rules" && !rules.isFinished) {
            plan.boundNote = "There was no time to finish the rules of thumb, so the other jobs were inserted.";
        }
        return plan;
    }
    if (method == "milp" && !formulation.instance().tasks.empty()) {
        solver::RouteProgram model(formulation, solver::shiftsOf(formulation));
        return solveByMilp(request, engines, model);
    }
    return searchAndProve(request, engines);
}

} // namespace

Plan solve(const SolveRequest& request) {
    const Formulation formulation(*request.scenario, request.deadline());
    const Loader loader(formulation);
    const auto planOf = [&](const search::Assignment& assignment) {
        return buildPlan(formulation, assignment, [&](const Tour& tour) { return loader.tripOf(tour); });
    };
    // As a baseline, they must not take much from the method that was asked for.
    const double share = request.options.method == "rules" ? 0.7 : 0.1;
    const RulesResult rules = planByRulesOfThumb(
        loader, Deadline(request.start, std::max(0.2, share * request.options.timeLimitSeconds), request.stop));
    const Plan baseline = rules.isFinished ? planOf(rules.assignment) : Plan();

    search::Assignment latest;
    const auto planWithBaseline = [&](const search::Assignment& assignment) {
        Plan plan = planOf(latest = assignment);
        if (rules.isFinished && missingIn(plan) == missingIn(baseline)) {
            plan.objectiveByRules = baseline.objective;
        }
        return plan;
    };
    const proving::Engines engines{.instance = &formulation.instance(),
                                   .workers = leanestWorkers(loader),
                                   .completeProblem = poolProblems(formulation),
                                   .tourCost = [&](const Tour& tour) { return loader.costOf(tour); },
                                   .buildPlan = planWithBaseline,
                                   .searchBreaksTies = formulation.breaksTies(),
                                   .breeds = true,
                                   .obstacle = solver::obstacleToProof(formulation),
                                   .start = startFrom(formulation, request.from)};
    Plan plan = planBy(request, engines, formulation, rules);
    noteMargins(loader, latest, plan, request.deadlineForNotes());
    return plan;
}

} // namespace routewright::crowd
