#include "solver/solver.h"

#include "check/audit.h"
#include "rules/all.h"
#include "solver/cost_to_add.h"
#include "solver/pricing/exact_problem.h"
#include "solver/pricing/haul_problem.h"
#include "solver/pricing/pool_problem.h"
#include "solver/pricing/shift_problem.h"
#include "solver/roster.h"
#include "solver/ties.h"
#include "solver/warm_start.h"
#include "solver/week/solve_week.h"
#include "solver/workers/workers.h"

#include <fmt/core.h>

#include <algorithm>
#include <stdexcept>

namespace routewright::solver {
namespace {

search::AnnealingSchedule scheduleFor(const RouteEvaluator& evaluator) {
    const Formulation& formulation = evaluator.formulation();
    const bool isSmall = std::ssize(formulation.instance().tasks) <= search::mostTasksForNarrowWindowSchedule;
    if (isSmall && formulation.instance().hasNarrowWindows) {
        return search::narrowWindowSchedule;
    }
    const auto paysForLegalLayovers = [](const Driver& driver) {
        return driver.hasLegalHours() && driver.layoverCost() > Cost();
    };
    if (formulation.scenario().settings.allowsLayovers()) {
        if (formulation.scenario().hasDriver(paysForLegalLayovers)) {
            return search::legalHaulSchedule;
        }
        if (std::ranges::any_of(evaluator.book()->trucks().all(), &scheduling::Truck::paysForLayovers)) {
            return search::steppedCostSchedule;
        }
    }
    if (formulation.scenario().hasDriver(&Driver::mayReload)) {
        return search::tripSchedule;
    }
    return isSmall && rules::windows.isIn(formulation.scenario()) ? search::severalWindowsSchedule
                                                                  : search::usualSchedule;
}

void addProof(proving::Engines& engines, const RouteEvaluator& evaluator) {
    const Formulation& formulation = evaluator.formulation();
    const auto [proof, rule] = proofCoverageOf(formulation.scenario());
    scheduling::ScheduleBook* book = evaluator.book();
    if (proof == Proof::None) {
        engines.obstacle = fmt::format("There is no bound, because no proof covers {}.", rule);
    } else if (book != nullptr) {
        engines.completeProblem = haulProblems(*book);
        engines.obstacle = obstacleToProof(book->trucks());
        // A relaxed haul's bound soon stops rising, while its search needs both cores.
        engines.proofsShare = proof == Proof::Relaxed ? 0.2 : 1;
    } else if (formulation.hasShiftRules() && !formulation.scenario().hasOccasionalDrivers()) {
        engines.completeProblem = shiftProblems(formulation, *evaluator.shifts());
        // In traffic too, the bound soon stops rising.
        engines.proofsShare = formulation.hasTraffic() ? 0.2 : 1;
        engines.obstacle = obstacleToProof(formulation);
    } else {
        engines.completeProblem =
            formulation.scenario().hasOccasionalDrivers() ? poolProblems(formulation) : exactProblems(formulation);
        engines.obstacle = obstacleToProof(formulation);
    }
    if (proof == Proof::Relaxed) {
        engines.inconclusiveNote = fmt::format("The proof cannot close the gap, because it does not cover {}.", rule);
    } else if (formulation.linksDays()) {
        engines.inconclusiveNote = "The week's routes are too many, or too long, to rule them all out.";
    } else if (book != nullptr && !std::ranges::all_of(book->trucks().all(), &scheduling::Truck::hasPlainLateness)) {
        engines.inconclusiveNote = "There are too many ways to trade lateness against layovers to rule them all out.";
    }
}

/// `finish` sees every plan, and `explains` adds the costs to add to the last.
Plan planRoutes(const SolveRequest& request, const Method& method, const std::function<void(Plan&)>& finish,
                bool explains) {
    const Formulation formulation(*request.scenario, request.deadline());
    // The search ends at the limit, and its last plan deserves some care too.
    const Deadline overtime(request.start, request.options.timeLimitSeconds + 0.2, request.stop);
    const RouteEvaluator evaluator(formulation, [&] { return overtime.isPast(); });
    SolveRequest own = request;
    if (request.progress) {
        own.progress = [&](Plan plan) {
            finish(plan);
            request.progress(plan);
        };
    }
    const auto run = [&](const SolveRequest& asked, const proving::Engines& engines) {
        return method && !formulation.instance().tasks.empty() ? method(asked, engines, evaluator)
                                                               : searchAndProve(asked, engines);
    };
    proving::Engines engines = enginesFor(evaluator);
    const bool isWeek = formulation.linksDays() && !formulation.instance().tasks.empty();
    engines.start = isWeek ? std::nullopt : startFrom(formulation, request.from);
    Plan plan = isWeek ? week::solveWeek(own, evaluator, engines, run) : run(own, engines);
    // In a week, what a job adds depends on the other days.
    if (explains && !isWeek) {
        const Deadline forNotes = request.deadlineForNotes();
        // A paper's method is to show its own plan.
        if (!method) {
            breakTies(evaluator, plan, forNotes.after(0.5));
        }
        noteCostsToAdd(evaluator, plan, forNotes);
    }
    finish(plan);
    return plan;
}

/// A plan without flexibility holds with it too, but its bounds do not.
Plan withoutClaims(const Plan& plan) {
    return {.model = plan.model,
            .status = plan.status == Status::Partial ? Status::Partial : Status::Feasible,
            .objective = plan.objective,
            .routes = plan.routes,
            .unserved = plan.unserved,
            .foundBy = plan.foundBy};
}

struct RigidDay {
    Plan plan;
    std::optional<RigidPlan> figures; ///< None if it was stopped, or books a driver twice.
};

/// With each flexible customer held to the asked window, in a small share of the request's budget.
std::optional<RigidDay> planRigidDay(const SolveRequest& request) {
    SolveRequest own{.options = request.options, .start = request.start, .stop = request.stop};
    // Even after a mere search, a proof is worth a try: it is often quick, and leaves the rest of the share over.
    own.options.method = "auto";
    own.options.timeLimitSeconds *= 0.15;
    own.options.iterations = own.options.iterations.transform([](std::int64_t all) { return all / 8; });
    if (!request.scenario->hasDiscounts() || own.deadline().isPast()) {
        return std::nullopt;
    }
    Scenario scenario = *request.scenario;
    for (Job& job : scenario.jobs) {
        // An empty list would let late_cost_per_hour apply.
        job.flexSteps.assign(job.flexSteps.empty() ? 0 : 1, FlexStep{});
    }
    own.scenario = &scenario;
    if (request.progress) {
        own.progress = [&](const Plan& plan) { request.progress(withoutClaims(plan)); };
    }
    const Plan found = planRoutes(own, {}, [](Plan& /*plan*/) {}, false);
    const std::expected<Plan, Problem> plan = rostered(scenario, found);
    if (!plan || request.stop.stop_requested()) {
        return RigidDay{withoutClaims(found)};
    }
    if (const Audit audit = auditPlan(scenario, *plan); !audit.violations.empty()) {
        throw std::logic_error("The plan without flexibility fails its check. " + audit.violations.front().message);
    }
    const auto unserved = static_cast<int>(std::ranges::count(plan->unserved, Outcome::Unserved, &Leftover::outcome));
    return RigidDay{withoutClaims(found), RigidPlan{plan->objective, static_cast<int>(plan->routes.size()), unserved,
                                                    plan->bound == plan->objective}};
}

bool keepsUsual(const Scenario& scenario) {
    return rules::usualDrivers.isIn(scenario) || rules::usualDays.isIn(scenario) || rules::usualTimes.isIn(scenario);
}

/// Of the time and the iterations.
constexpr double shareWithoutUsual = 0.15;

/// Goes on from the plan with nothing usual to keep, which shows what that costs, and whom it leaves over.
void priceLikeness(const SolveRequest& request, Plan& plan) {
    Scenario scenario = *request.scenario;
    std::ranges::for_each(scenario.jobs, [](Job& job) { job.usual = {}; });
    SolveRequest own{&scenario, request.options, Clock::now(), request.stop, {}, &plan};
    const double limit = request.options.timeLimitSeconds;
    own.options.method = plan.status == Status::Optimal ? "auto" : "search";
    own.options.timeLimitSeconds = std::min(limit * shareWithoutUsual, limit - secondsSince(request.start));
    own.options.iterations = own.options.iterations.transform([](std::int64_t all) { return all / 8; });
    if (own.options.timeLimitSeconds <= 0 || request.stop.stop_requested()) {
        return;
    }
    const std::expected<Plan, Problem> free = rostered(scenario, planRoutes(own, {}, [](Plan& /*plan*/) {}, false));
    if (!free || request.stop.stop_requested()) {
        return;
    }
    if (const Audit audit = auditPlan(scenario, *free); !audit.violations.empty()) {
        throw std::logic_error("The plan with nothing usual fails its check. " + audit.violations.front().message);
    }
    const auto countIn = [](const Plan& one) {
        return std::ranges::count(one.unserved, Outcome::Unserved, &Leftover::outcome);
    };
    if (countIn(*free) == countIn(plan)) {
        plan.objectiveWithoutUsual = std::min(free->objective, auditPlan(scenario, plan).costs.objective().value);
    } else if (free->status != Status::Partial && rules::usualTimes.isIn(*request.scenario)) {
        for (Leftover& leftover : plan.unserved) {
            if (leftover.outcome == Outcome::Unserved && leftover.cause == Cause::Unknown) {
                leftover.cause = Cause::Consistency;
                leftover.reason = "No plan was found that takes it and keeps the usual times.";
                leftover.remedy = "Raise max_arrival_spread, or clear usual_time: without it, no job is left over.";
            }
        }
    }
}

} // namespace

proving::Engines enginesFor(const RouteEvaluator& evaluator) {
    const Formulation& formulation = evaluator.formulation();
    // Occasional drivers' routes are short and their vehicles scarce, and a dive needs a quick price for any route.
    proving::Engines engines{.instance = &formulation.instance(),
                             .workers = leanestWorkers(evaluator),
                             .tourCost = [&](const search::Tour& tour) { return evaluator.costOf(tour); },
                             .buildPlan = [&](const search::Assignment& best) { return evaluator.planOf(best); },
                             .searchBreaksTies = formulation.breaksTies(),
                             .schedule = scheduleFor(evaluator),
                             .dives = formulation.scenario().hasOccasionalDrivers() && !formulation.isTimedByLabels() &&
                                      !formulation.hasShiftRules()};
    addProof(engines, evaluator);
    return engines;
}

Plan solve(const SolveRequest& request, const Method& method) {
    const std::optional<RigidDay> rigid = planRigidDay(request);
    SolveRequest own = request;
    if (rigid && request.from == nullptr) {
        if (request.stop.stop_requested()) {
            return rigid->plan;
        }
        own.from = &rigid->plan;
    }
    const bool hasUsual = keepsUsual(*request.scenario);
    own.options.timeLimitSeconds *= hasUsual ? 1 - shareWithoutUsual : 1;
    Plan best = planRoutes(
        own, method, [&](Plan& plan) { plan.withoutFlexibility = rigid ? rigid->figures : std::nullopt; }, true);
    if (hasUsual) {
        priceLikeness(request, best);
    }
    return best;
}

} // namespace routewright::solver
