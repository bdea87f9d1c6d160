#include "models/crowd/crowd.h"

#include "models/crowd/margins.h"
#include "models/crowd/pricing/exact_problem.h"
#include "models/crowd/rules_of_thumb.h"
#include "models/crowd/workers.h"
#include "models/proving/dive_method.h"
#include "models/standard/milp/route_program.h"
#include "models/standard/pricing/exact_problem.h"
#include "models/standard/warm_start.h"

#include <algorithm>

namespace routewright::crowd {
namespace {

std::ptrdiff_t missingIn(const Plan& plan) {
    return std::ranges::count(plan.unserved, Outcome::Unserved, &Leftover::outcome);
}

Plan planBy(const SolveRequest& request, const proving::Engines& engines, const Formulation& formulation,
            const RulesResult& rules) {
    const std::string& method = request.options.method;
    if (method == "rules") {
        Plan plan = engines.buildPlan(rules.assignment);
        plan.boundNote = rules.isFinished ? "" : "There was no time to finish the rules of thumb.";
        return plan;
    }
    if (method == "dive") {
        return solveByDive(request, engines, rules.assignment);
    }
    if (method == "milp" && !formulation.instance().tasks.empty()) {
        standard::RouteProgram model(formulation, standard::shiftsOf(formulation));
        return solveByMilp(request, engines, model);
    }
    return searchAndProve(request, engines);
}

} // namespace

Plan solve(const SolveRequest& request) {
    const Formulation formulation(*request.scenario);
    const Loader loader(formulation);
    const auto planOf = [&](const search::Assignment& assignment) {
        return buildPlan(formulation, assignment, [&](const Tour& tour) { return loader.tripOf(tour); });
    };
    // As a baseline, they must not take much from the method that was asked for.
    const double share = request.options.method == "rules" ? 1 : 0.1;
    const search::Budget budget(request.start, std::max(0.2, share * request.options.timeLimitSeconds), {},
                                request.stop);
    const RulesResult rules = planByRulesOfThumb(loader, [&] { return budget.isOver(); });
    const Plan baseline = planOf(rules.assignment);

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
                                   .completeProblem = crowd::exactProblems(formulation),
                                   .tourCost = [&](const Tour& tour) { return loader.costOf(tour); },
                                   .buildPlan = planWithBaseline,
                                   .searchBreaksTies = formulation.breaksTies(),
                                   .breeds = true,
                                   .obstacle = standard::obstacleToProof(formulation),
                                   .start = startFrom(formulation, request.from)};
    Plan plan = planBy(request, engines, formulation, rules);
    noteMargins(loader, latest, plan, request.deadlineForNotes());
    return plan;
}

} // namespace routewright::crowd
