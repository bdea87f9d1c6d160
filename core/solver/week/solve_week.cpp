#include "solver/week/solve_week.h"

#include "solver/warm_start.h"
#include "solver/week/advice.h"
#include "solver/week/proof/week_proof.h"
#include "solver/week/search/week_worker.h"
#include "solver/week/week_plan.h"

namespace routewright::week {
namespace {

using search::Assignment;

// Shares of the time.
constexpr double forFirstPlan = 0.03;
constexpr double forDaysAlone = 0.08;
constexpr double forFittingIn = 0.45;
constexpr double forAdvice = 0.35;

class WeekSolve {
public:
    WeekSolve(const SolveRequest& request, const Week& week, const proving::Engines& days)
        : request_(&request),
          week_(&week),
          days_(&days),
          phases_(request),
          daysAlone_(week.instance(), days.tourCost) {}

    Plan run(const std::function<Plan(const proving::Engines&)>& method) && {
        // A first plan, so that an early stop has one to keep.
        Assignment start = phases_.fitIn(*week_, givenStart(), 0, forFirstPlan, request_->progress);
        if (request_->deadline().isPast()) {
            Plan first = planOf(*week_, start);
            first.foundBy = "search";
            first.boundNote = request_->options.method == "search" ? "" : "There was no time to find a bound.";
            return first;
        }
        const Assignment alone = phases_.planDaysAlone(*days_, forDaysAlone);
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
            .tourCost = [this](const Tour& tour) { return week_->costBeforeDelays(tour); },
            .buildPlan = [this](const Assignment& best) { return plan(best); },
            .searchBreaksTies = days_->searchBreaksTies,
            .schedule = search::multiDaySchedule,
            .obstacle = days_->obstacle,
            .inconclusiveNote = days_->inconclusiveNote,
            .jointCost = [this](std::span<const Tour> tours) { return latenessCost(*week_, tours); },
            .start = std::move(start),
            .ownProof =
                [this](proving::Incumbent& incumbent, const proving::ProofTerms& terms) {
                    return proveWeek(*week_, days_->completeProblem, daysAlone_, incumbent, terms);
                },
            .relaxation = &daysAlone_};
        return method(engines);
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
        proving::Incumbent both(week_->instance(), days_->tourCost);
        both.offerFromSearch(daysAlone_.summary().best);
        both.offerFromSearch(best);
        const Assignment alone = both.summary().best;
        blameLimits(*week_, witnesses_, best, alone, plan);
        if (isPriced_ && best.score.missing == alone.score.missing) {
            plan.objectiveDaysAlone = std::min(plan.objective, days_->buildPlan(alone).objective);
        }
        return plan;
    }

    const SolveRequest* request_;
    const Week* week_;
    const proving::Engines* days_;
    Phases phases_;
    proving::Incumbent daysAlone_;
    bool isPriced_ = false;
    std::vector<Witness> witnesses_;
};

} // namespace

Plan solveWeek(const SolveRequest& request, const solver::RouteEvaluator& evaluator, const proving::Engines& days,
               const std::function<Plan(const proving::Engines&)>& run) {
    const Week week(evaluator, request.scenario->settings.consistency);
    return WeekSolve(request, week, days).run(run);
}

} // namespace routewright::week
