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
constexpr double forRoughPlan = 0.4;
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

    Plan run(const Method& method) && {
        // A first plan, so that an early stop has one to keep.
        Assignment start = phases_.fitIn(*week_, firstStart(), 0, forFirstPlan, request_->progress);
        if (request_->deadline().isPast()) {
            Plan first = planOf(*week_, start);
            first.foundBy = "search";
            first.boundNote = request_->options.method == "search" ? "" : "There was no time to find a bound.";
            return first;
        }
        const Assignment alone = planDaysAlone(start);
        isPriced_ = !phases_.isOver() && !week_->hasPatterns();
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
            .schedule = scheduleFor(*week_),
            .obstacle = days_->obstacle,
            .inconclusiveNote = days_->inconclusiveNote,
            .jointCost = [this](std::span<const Tour> tours) { return latenessCost(*week_, tours); },
            .start = std::move(start),
            .ownProof =
                [this](proving::Incumbent& incumbent, const proving::ProofTerms& terms) {
                    return proveWeek(*week_, days_->completeProblem, daysAlone_, incumbent, terms);
                },
            .relaxation = &daysAlone_};
        if (!week_->hasPatterns() || !week_->hasLimits()) {
            return method(*request_, engines);
        }
        SolveRequest own = *request_;
        own.options.timeLimitSeconds *= 1 - forDaysAlone;
        return pricedWithoutLimits(method(own, engines));
    }

private:
    Assignment planDaysAlone(const Assignment& start) {
        if (week_->hasPatterns()) {
            const bool mayFitMore = week_->hasLimits() && start.score.missing > 0;
            withoutLimits_ = mayFitMore ? phases_.anneal(unlimited_, start, forDaysAlone) : start;
            return withoutLimits_;
        }
        const Assignment alone = phases_.planDaysAlone(*days_, forDaysAlone);
        daysAlone_.offerFromSearch(alone);
        return alone;
    }

    /// A week's plan is also one without the limits, and each of its days one for that day alone.
    [[nodiscard]] Assignment bestAlone(const Assignment& best) const {
        if (week_->hasPatterns()) {
            return best.score.beats(withoutLimits_.score) || !week_->hasLimits() ? best : withoutLimits_;
        }
        proving::Incumbent both(week_->instance(), days_->tourCost);
        both.offerFromSearch(daysAlone_.summary().best);
        both.offerFromSearch(best);
        return both.summary().best;
    }

    /// Where days are chosen, a short search from afresh would not come near the week's own plan, so it goes on from
    /// that.
    [[nodiscard]] Plan pricedWithoutLimits(Plan plan) const {
        const std::optional<Assignment> start = phases_.isOver() ? std::nullopt : assignmentOf(&plan);
        if (start) {
            const Plan free = planOf(unlimited_, phases_.anneal(unlimited_, start, forDaysAlone));
            if (free.unserved.size() == plan.unserved.size() && !request_->stop.stop_requested()) {
                plan.objectiveDaysAlone = std::min(plan.objective, free.objective);
            }
        }
        return plan;
    }

    [[nodiscard]] std::optional<Assignment> firstStart() const {
        constexpr size_t mostTasksWithoutRoughPlan = 200;
        // Without the reloads that it needs, or its loading, a route would be nothing like the true one.
        const bool beginsRough = request_->from == nullptr && week_->hasItineraries() &&
                                 week_->instance().tasks.size() > mostTasksWithoutRoughPlan &&
                                 !week_->dependsOnReloads() && !request_->scenario->hasOccasionalDrivers();
        return beginsRough ? phases_.anneal(week_->roughened(), {}, forRoughPlan) : assignmentOf(request_->from);
    }

    [[nodiscard]] std::optional<Assignment> assignmentOf(const Plan* plan) const {
        return startFrom(week_->formulation(), plan, [drivers = week_->drivers()](int row, int unit) {
            const auto found = std::ranges::find_if(
                drivers, [&](const Member& member) { return member.row == row && member.unit == unit; });
            return found == drivers.end() ? none : static_cast<int>(found - drivers.begin());
        });
    }

    Plan plan(const Assignment& best) {
        Plan plan = planOf(*week_, best);
        const Assignment alone = bestAlone(best);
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
    Week unlimited_{week_->evaluator(), {}};
    Assignment withoutLimits_; ///< In place of the days alone, where days are chosen.
    bool isPriced_ = false;
    std::vector<Witness> witnesses_;
};

} // namespace

Plan solveWeek(const SolveRequest& request, const solver::RouteEvaluator& evaluator, const proving::Engines& days,
               const Method& run) {
    const Week week(evaluator, request.scenario->settings.consistency);
    return WeekSolve(request, week, days).run(run);
}

} // namespace routewright::week
