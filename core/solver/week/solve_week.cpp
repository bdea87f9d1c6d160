#include "solver/week/solve_week.h"

#include "domain/settings_table.h"
#include "domain/wording.h"
#include "papers/consistent/arc_model.h"
#include "solver/plan_builder.h"
#include "solver/pricing/exact_problem.h"
#include "solver/solver.h"
#include "solver/warm_start.h"
#include "solver/week/advice.h"
#include "solver/week/proof/week_proof.h"
#include "solver/week/search/week_worker.h"
#include "solver/week/week_plan.h"

#include <fmt/core.h>

#include <cmath>

namespace routewright::week {
namespace {

using search::Assignment;

// Shares of the time.
constexpr double forFirstPlan = 0.03;
constexpr double forDaysAlone = 0.08;
constexpr double forFittingIn = 0.45;
constexpr double forAdvice = 0.35;

/// With no limit that a plan could break, the days are planned alone.
Plan solveWithoutLimits(const SolveRequest& request) {
    const auto priced = [](Plan plan) {
        plan.objectiveDaysAlone = plan.objective;
        return plan;
    };
    SolveRequest own = request;
    if (request.progress) {
        own.progress = [&](const Plan& plan) { request.progress(priced(plan)); };
    }
    return priced(solver::solve(own));
}

class WeekSolve {
public:
    WeekSolve(const SolveRequest& request, const Week& week)
        : request_(&request),
          week_(&week),
          phases_(request),
          scheduler_(week.formulation()),
          daysAlone_(week.instance(),
                     [this](const Tour& tour) { return tourCost(week_->formulation(), scheduler_, tour); }) {}

    Plan run() && {
        // A first plan, so that an early stop has one to keep.
        Assignment start = phases_.fitIn(*week_, givenStart(), 0, forFirstPlan, request_->progress);
        if (request_->deadline().isPast()) {
            Plan first = planOf(*week_, start);
            first.foundBy = "search";
            first.boundNote = request_->options.method == "search" ? "" : "There was no time to find a bound.";
            return first;
        }
        const Assignment alone = phases_.planDaysAlone(week_->formulation(), forDaysAlone);
        daysAlone_.offerFromSearch(alone);
        isPriced_ = !phases_.isOver();
        if (start.score.missing > alone.score.missing) {
            start = phases_.fitIn(*week_, start, alone.score.missing, forFittingIn, request_->progress);
        }
        if (start.score.missing > alone.score.missing && !phases_.isOver()) {
            witnesses_ = findLoosenings(*week_, start, alone.score.missing, phases_, forAdvice);
            if (!witnesses_.empty() && witnesses_.front().limits == week_->limits()) {
                start = witnesses_.front().assignment;
            }
        }
        const proving::Engines engines{
            .instance = &week_->instance(),
            .workers = workers(*week_),
            .tourCost = [this](const Tour& tour) { return tariffCost(week_->formulation(), tour); },
            .buildPlan = [this](const Assignment& best) { return plan(best); },
            .searchBreaksTies = week_->formulation().breaksTies(),
            .obstacle = solver::obstacleToProof(week_->formulation()),
            .inconclusiveNote = "The week's routes are too many, or too long, to rule them all out.",
            .jointCost = [this](std::span<const Tour> tours) { return latenessCost(*week_, tours); },
            .start = std::move(start),
            .ownProof =
                [this](proving::Incumbent& incumbent, const proving::ProofTerms& terms) {
                    return proveWeek(*week_, daysAlone_, incumbent, terms);
                },
            .relaxation = &daysAlone_};
        if (request_->options.method != "milp") {
            return searchAndProve(*request_, engines);
        }
        consistent::ArcModel model(*week_);
        return solveByMilp(*request_, engines, model);
    }

private:
    [[nodiscard]] std::optional<Assignment> givenStart() const {
        return startFrom(week_->formulation(), request_->from, [drivers = week_->drivers()](int row, int unit) {
            const auto found = std::ranges::find_if(
                drivers, [&](const Member& member) { return member.row == row && member.unit == unit; });
            return found == drivers.end() ? none : static_cast<int>(found - drivers.begin());
        });
    }

    Plan plan(const Assignment& best) {
        Plan plan = planOf(*week_, best);
        // Each of its days is also a plan for that day alone.
        proving::Incumbent both(week_->instance(),
                                [this](const Tour& tour) { return tourCost(week_->formulation(), scheduler_, tour); });
        both.offerFromSearch(daysAlone_.summary().best);
        both.offerFromSearch(best);
        const Assignment alone = both.summary().best;
        blameLimits(*week_, witnesses_, best, alone, plan);
        if (isPriced_ && best.score.missing == alone.score.missing) {
            const auto tripFor = [this](const Tour& tour) { return tripOf(week_->formulation(), scheduler_, tour); };
            plan.objectiveDaysAlone =
                std::min(plan.objective, buildPlan(week_->formulation(), alone, tripFor).objective);
        }
        return plan;
    }

    const SolveRequest* request_;
    const Week* week_;
    Phases phases_;
    solver::Scheduler scheduler_;
    proving::Incumbent daysAlone_;
    bool isPriced_ = false;
    std::vector<Witness> witnesses_;
};

} // namespace

Problems objections(const Scenario& scenario) {
    Problems problems = solver::objections(scenario);
    const auto days = static_cast<int>(scenario.days.size());
    const ConsistencyLimits& limits = scenario.settings.consistency;
    if (limits.novelty * days < 1 - 1e-9) {
        problems.push_back(settingProblem(
            scenario.tables, "max_route_novelty",
            fmt::format("No driver can keep max_route_novelty at {} in {}: even the same route each day comes to 1/{}.",
                        numberText(limits.novelty, 4), counted(days, "day"), days),
            days > 1 ? fmt::format("Enter {} or more.", numberText(std::ceil(100.0 / days) / 100))
                     : "Give the customers a day column, or clear the setting."));
    } else if (days > 1 && limits == ConsistencyLimits{}) {
        problems.push_back(settingProblem(scenario.tables, "model",
                                          "No limit on consistency is set, so each day is planned alone.",
                                          "Set max_arrival_spread, max_drivers_per_customer or max_route_novelty."));
        problems.back().severity = Severity::Note;
    }
    return problems;
}

Plan solve(const SolveRequest& request) {
    const Formulation formulation(*request.scenario, request.deadline());
    const Week week(formulation, request.scenario->settings.consistency);
    if (formulation.instance().tasks.empty() ||
        (week.limits() == ConsistencyLimits{} && request.options.method != "milp")) {
        return solveWithoutLimits(request);
    }
    return WeekSolve(request, week).run();
}

} // namespace routewright::week
