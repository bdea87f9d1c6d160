#include "papers/flexible/flexible.h"

#include "domain/settings_table.h"
#include "papers/flexible/decomposed_model.h"
#include "solver/plan_builder.h"
#include "solver/rigid_day.h"
#include "solver/solver.h"
#include "solver/warm_start.h"

#include <algorithm>

namespace routewright::flexible {
namespace {

using namespace solver;

bool hasFlexibility(const Scenario& scenario) {
    return std::ranges::any_of(scenario.jobs, [](const Job& job) { return !job.flexSteps.empty(); });
}

/// Each delay at the price of the step that it lies in, the lowest at which the customer chooses it.
solver::Trip tripWithOffers(const Formulation& formulation, const solver::Scheduler& scheduler,
                            const search::Tour& tour) {
    solver::Trip trip = tripOf(formulation, scheduler, tour);
    for (size_t index = 0; index < tour.stops.size(); ++index) {
        const Job& job = formulation.jobAt(tour.stops[index]);
        Event& event = trip.events[index + 1];
        Duration stepBegins = job.delivery.window.latest + solver::timeRounding;
        for (const FlexStep& step : job.flexSteps) {
            if (event.kind == EventKind::Deliver && Duration(event.start) > stepBegins) {
                event.offeredRate = hourly(step.price);
            }
            stepBegins = job.delivery.window.latest + step.upTo + solver::timeRounding;
        }
    }
    return trip;
}

/// From a search's score to a plan's objective: the first counts revenue that is lost, the second what is earned.
double objectiveOffset(const proving::Engines& engines) {
    double offset = engines.buildPlan({}).objective;
    for (const search::Task& task : engines.instance->tasks) {
        offset -= task.omissionCost.value;
    }
    return offset;
}

Plan planBy(const SolveRequest& request, const proving::Engines& engines, const Formulation& formulation) {
    using lp::benders::Variant;
    const std::string& method = request.options.method;
    if (formulation.instance().tasks.empty() || (method != "milp" && method != "gbd" && method != "bdd")) {
        return searchAndProve(request, engines);
    }
    if (method == "milp") {
        SingleLevelModel model(formulation);
        return solveByMilp(request, engines, model);
    }
    DecomposedModel model(formulation, method == "bdd" ? Variant::Dual : Variant::Generalized, request.start);
    Plan plan = solveByMilp(request, engines, model);
    plan.boundsByIteration = model.boundsByIteration(objectiveOffset(engines));
    return plan;
}

} // namespace

Problems objections(const Scenario& scenario) {
    Problems problems = solver::objections(scenario);
    if (!hasFlexibility(scenario)) {
        problems.push_back(settingProblem(scenario.tables, "model", "No customer offers any flexibility.",
                                          "Give the customers latest, max_flex and flex_price."));
        problems.back().severity = Severity::Note;
    }
    return problems;
}

Plan solve(const SolveRequest& request) {
    const Formulation formulation(*request.scenario, request.deadline());
    const solver::Scheduler scheduler(formulation);
    const RigidDay rigid = hasFlexibility(*request.scenario) ? planRigidDay(request, formulation) : RigidDay();
    const auto planOf = [&](const search::Assignment& best) {
        Plan plan = buildPlan(formulation, best,
                              [&](const search::Tour& tour) { return tripWithOffers(formulation, scheduler, tour); });
        plan.withoutFlexibility = rigid.figures;
        return plan;
    };
    if (request.stop.stop_requested() && request.from == nullptr && !rigid.assignment.tours.empty()) {
        Plan plan = planOf(rigid.assignment);
        plan.foundBy = "search";
        return plan;
    }
    proving::Engines engines = enginesFor(formulation, scheduler);
    engines.buildPlan = planOf;
    engines.start = request.from != nullptr ? startFrom(formulation, request.from) : rigid.assignment;
    return planBy(request, engines, formulation);
}

} // namespace routewright::flexible
