#include "solver/rigid_day.h"

#include "check/audit.h"
#include "solver/plan_builder.h"
#include "solver/roster.h"
#include "solver/solver.h"

#include <algorithm>
#include <stdexcept>

namespace routewright::solver {
namespace {

constexpr double shareOfBudget = 0.15;

Scenario withoutFlexibility(Scenario scenario) {
    for (Job& job : scenario.jobs) {
        // An empty list would let late_cost_per_hour apply.
        job.flexSteps.assign(job.flexSteps.empty() ? 0 : 1, FlexStep{});
    }
    return scenario;
}

/// Both have the same vehicle types, but a job that cannot be reached in time has no task.
search::Assignment translated(search::Assignment assignment, const Formulation& from, const Formulation& to) {
    for (search::Tour& tour : assignment.tours) {
        for (int& stop : tour.stops) {
            const search::Task& task = to.instance().tasks[to.taskOfJob(from.jobIndexAt(stop))];
            stop = from.isPickup(stop) ? task.pickup : task.delivery;
        }
    }
    return {.tours = std::move(assignment.tours)};
}

} // namespace

RigidDay planRigidDay(const SolveRequest& request, const Formulation& flexible) {
    SolveRequest own{.options = request.options, .start = request.start, .stop = request.stop};
    // Even after a mere search, a proof is worth a try: it is often quick, and leaves the rest of the share over.
    own.options.method = "auto";
    own.options.timeLimitSeconds *= shareOfBudget;
    own.options.iterations = own.options.iterations.transform([](std::int64_t all) { return all / 8; });
    if (own.deadline().isPast()) {
        return {};
    }
    const Scenario scenario = withoutFlexibility(*request.scenario);
    own.scenario = &scenario;
    const Formulation formulation(scenario, own.deadline());
    const Scheduler scheduler(formulation);
    if (request.progress) {
        // Its plans hold with flexibility too, but its bounds do not.
        own.progress = [&](const Plan& plan) {
            request.progress({.model = plan.model,
                              .status = plan.status == Status::Partial ? Status::Partial : Status::Feasible,
                              .objective = plan.objective,
                              .routes = plan.routes,
                              .unserved = plan.unserved,
                              .foundBy = plan.foundBy});
        };
    }

    search::Assignment best;
    proving::Engines engines = enginesFor(formulation, scheduler);
    engines.searchBreaksTies = false;
    engines.buildPlan = [&best, build = engines.buildPlan](const search::Assignment& found) {
        return build(best = found);
    };
    const std::expected<Plan, Problem> found = rostered(scenario, searchAndProve(own, engines));
    if (!found || request.stop.stop_requested()) {
        return {.assignment = translated(std::move(best), formulation, flexible)};
    }
    const Plan& plan = *found;
    if (const Audit audit = auditPlan(scenario, plan); !audit.violations.empty()) {
        throw std::logic_error("The plan without flexibility fails its check. " + audit.violations.front().message);
    }
    const RigidPlan figures{
        .objective = plan.objective,
        .routes = static_cast<int>(plan.routes.size()),
        .unserved = static_cast<int>(std::ranges::count(plan.unserved, Outcome::Unserved, &Leftover::outcome)),
        .isProven = plan.bound == plan.objective};
    return {.figures = figures, .assignment = translated(std::move(best), formulation, flexible)};
}

} // namespace routewright::solver
