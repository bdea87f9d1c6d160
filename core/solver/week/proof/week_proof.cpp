#include "solver/week/proof/week_proof.h"

#include "solver/week/proof/day_relaxation.h"
#include "solver/week/proof/route_choice.h"
#include "solver/week/proof/schedule_master.h"

#include <deque>
#include <ranges>

namespace routewright::week {
namespace {

using proving::Incumbent;
using proving::ProofEnd;

constexpr auto anyEffort = std::numeric_limits<std::uint64_t>::max();

class WeekProof {
public:
    WeekProof(const Week& week, const Incumbent& daysAlone, Incumbent& incumbent, const exact::Limits& limits,
              ProofMeans means)
        : week_(&week),
          incumbent_(&incumbent),
          limits_(&limits),
          means_(means),
          arranger_(week, limits),
          leastByDay_(week.dayCount()) {
        for (int part = 0; part < std::ssize(daysAlone.parts()); ++part) {
            const int day = week.instance().tasks[daysAlone.parts()[part].tasks.front()].day;
            // The days are proven only to within a few parts in ten million.
            leastByDay_[day] += daysAlone.best(part).score.cost.value * (1 - 5e-7);
        }
    }

    /// While jobs are left over, all plans are looked at in one pass, which only a small week allows.
    ProofEnd provePartial() {
        relaxDays(true);
        std::ranges::fill(leastByDay_, 0);
        Target target(*incumbent_, lp::infinity);
        std::ignore = settleByRoutes(*week_, listRounds(lp::infinity), target, arranger_, *limits_, anyEffort);
        target.raiseBound(lp::infinity);
        return ProofEnd::Proven;
    }

    ProofEnd proveComplete() {
        relaxDays(false);
        const double least = std::ranges::fold_left(leastByDay_, 0.0, std::plus());
        double reached = 0;
        for (double growth = 1.5; growth > 1.05;) {
            const Incumbent::Summary summary = incumbent_->summary();
            if (summary.gap == Cost()) {
                return ProofEnd::Proven;
            }
            const double gap = summary.best.score.cost.value - least;
            const double slack = std::max(reached * growth, std::max(gap / 8, 1e-4 * least));
            try {
                // A pass that would come close may as well go all the way.
                if (!settle(slack * std::sqrt(growth) < gap ? least + slack : lp::infinity, least)) {
                    return ProofEnd::Inconclusive;
                }
                reached = slack;
            } catch (const exact::OutOfRoom&) {
                growth = reached > 0 ? std::sqrt(growth) : 1;
            }
        }
        return ProofEnd::Inconclusive;
    }

private:
    void relaxDays(bool mayLeaveOver) {
        shares_.resize(week_->instance().tasks.size());
        for (int day = 0; day < week_->dayCount(); ++day) {
            if (!week_->tasksOn(day).empty()) {
                const DayRelaxation& relaxation = relaxations_.emplace_back(*week_, day, mayLeaveOver, *limits_);
                for (const int task : week_->tasksOn(day)) {
                    shares_[task] = relaxation.leastShares()[week_->rankInDay(task)];
                }
            }
        }
    }

    [[nodiscard]] std::vector<DayList> listRounds(double slack) const {
        std::vector<DayList> days(week_->dayCount());
        for (const DayRelaxation& relaxation : relaxations_) {
            const int day = relaxation.day();
            days[day] = relaxation.list(leastByDay_[day] + slack);
            days[day].least = leastByDay_[day];
        }
        return days;
    }

    bool settle(double aim, double least) {
        constexpr std::uint64_t littleEffort = 2'000'000;
        Target target(*incumbent_, aim);
        const std::vector<DayList> days = listRounds((target.ceiling() * (1 + 1e-9)) - least);
        const auto byRoutes = [&](std::uint64_t effort) {
            return means_.usesRoutes && settleByRoutes(*week_, days, target, arranger_, *limits_, effort);
        };
        const auto bySchedules = [&] {
            return means_.usesSchedules && settleBySchedules(*week_, days, shares_, target, arranger_, *limits_);
        };
        const auto orFalse = [](const auto& attempt) {
            try {
                return attempt();
            } catch (const exact::OutOfRoom&) {
                return false;
            }
        };
        bool isSettled = false;
        if (week_->isOneDriverEach()) {
            isSettled = bySchedules() || byRoutes(anyEffort);
        } else {
            // Schedules see little but novelty that the days alone do not.
            const bool areSchedulesTelling = week_->limitsNovelty() || !week_->limitsSpread() || !means_.usesRoutes;
            isSettled =
                (areSchedulesTelling && (orFalse([&] { return byRoutes(littleEffort); }) || orFalse(bySchedules))) ||
                byRoutes(anyEffort);
        }
        if (isSettled) {
            target.raiseBound(lp::infinity);
        }
        return isSettled;
    }

    const Week* week_;
    Incumbent* incumbent_;
    const exact::Limits* limits_;
    ProofMeans means_;
    Arranger arranger_;
    std::vector<double> leastByDay_;
    std::vector<double> shares_;
    std::deque<DayRelaxation> relaxations_;
};

/// The days' bound is for plans that serve as many required jobs as they do.
void passOnBound(const Incumbent& daysAlone, Incumbent& incumbent) {
    const Incumbent::Summary alone = daysAlone.summary();
    if (alone.gap && alone.best.score.missing == incumbent.best(0).score.missing) {
        incumbent.raiseBound(0, alone.best.score.cost - *alone.gap);
    }
}

} // namespace

ProofEnd proveWeek(const Week& week, const proving::CompleteProblem& dayProblems, Incumbent& daysAlone,
                   Incumbent& incumbent, const proving::ProofTerms& terms, ProofMeans means) {
    daysAlone.offerFromSearch(incumbent.best(0));
    proving::ProofTerms own = terms;
    own.onBound = [&] { passOnBound(daysAlone, incumbent); };
    const ProofEnd end = prove(daysAlone, dayProblems, own);
    passOnBound(daysAlone, incumbent);
    if (end != ProofEnd::Proven || incumbent.summary().gap == Cost()) {
        return end;
    }
    const auto isTooBusy = [&](int day) { return std::ssize(week.tasksOn(day)) > mostTasksInADay; };
    // Rounds are put in order on the direct legs, and priced by their tariff.
    if (week.hasItineraries() || week.formulation().pricesChanges() || week.hasScatteredCustomers() ||
        std::ranges::any_of(std::views::iota(0, week.dayCount()), isTooBusy)) {
        return ProofEnd::Inconclusive;
    }
    try {
        if (!incumbent.isComplete()) {
            // It is moot as soon as the search fits everything in.
            own.limits.mustStop = [&] { return terms.limits.mustStop() || incumbent.isComplete(); };
            return WeekProof(week, daysAlone, incumbent, own.limits, means).provePartial();
        }
        return WeekProof(week, daysAlone, incumbent, terms.limits, means).proveComplete();
    } catch (const exact::Interrupted&) {
        return terms.limits.mustStop() ? ProofEnd::Stopped
                                       : proveWeek(week, dayProblems, daysAlone, incumbent, terms, means);
    } catch (const exact::OutOfRoom&) {
        return ProofEnd::Inconclusive;
    } catch (const std::bad_alloc&) {
        return ProofEnd::OutOfMemory;
    }
}

} // namespace routewright::week
