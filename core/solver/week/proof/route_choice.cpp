#include "solver/week/proof/route_choice.h"

#include "solver/week/proof/day_plans.h"
#include "solver/week/proof/staffing.h"

#include <algorithm>

namespace routewright::week {
namespace {

struct TooMuchEffort : std::exception {};

class RouteChoice {
public:
    RouteChoice(const Week& week, std::span<const DayList> days, Target& target, Arranger& arranger,
                const exact::Limits& limits, std::uint64_t mostEffort)
        : week_(&week),
          target_(&target),
          arranger_(&arranger),
          limits_(limits),
          staffing_(week, arranger, limits_),
          firstEffort_(arranger.effort()) {
        const search::Urgency missing = target.best().score.missing;
        // Past a task that could be served, no cost matters.
        double slack = missing > 0 ? lp::infinity : target.ceiling() * (1 + 1e-9);
        for (const DayList& day : days) {
            slack -= day.least;
        }
        for (int day = 0; day < week.dayCount(); ++day) {
            plans_.push_back(listDayPlans(week, day, days[day], missing, days[day].least + slack, limits));
        }
        std::ranges::stable_sort(plans_, {}, [](const std::vector<DayPlan>& plans) { return plans.size(); });
        limits_.mustStop = [this, &limits, mostEffort] {
            if (arranger_->effort() - firstEffort_ + staffing_.effort() > mostEffort) {
                throw TooMuchEffort();
            }
            return limits.mustStop();
        };
    }

    void run() {
        if (plans_.front().empty()) {
            return;
        }
        rests_.resize(plans_.size() + 1);
        for (size_t depth = plans_.size(); depth-- > 0;) {
            const double least = std::ranges::min(plans_[depth], {}, &DayPlan::cost).cost;
            rests_[depth] = {rests_[depth + 1].missing + plans_[depth].front().missing, rests_[depth + 1].cost + least};
        }
        choose(0, {});
    }

private:
    struct Tally {
        search::Urgency missing = 0;
        double cost = 0;
        double omissions = 0;
    };

    /// For the rounds of the days before that depth.
    [[nodiscard]] double ceilingOf(size_t depth, const Tally& tally) const {
        return target_->ceiling(tally.missing + rests_[depth].missing) - rests_[depth].cost - tally.omissions;
    }

    void choose(size_t depth, const Tally& before) {
        const size_t count = shifts_.size();
        for (const DayPlan& plan : plans_[depth]) {
            const Tally tally{before.missing + plan.missing, before.cost + plan.cost,
                              before.omissions + plan.omissions};
            if (tally.cost - tally.omissions >= ceilingOf(depth + 1, tally)) {
                break;
            }
            limits_.poll();
            target_->refresh();
            shifts_.resize(count);
            for (const Round& round : plan.rounds) {
                shifts_.push_back({round});
            }
            if (depth + 1 == plans_.size()) {
                finish(tally);
            } else if (depth == 0 || mayBeTimedAndStaffed(ceilingOf(depth + 1, tally))) {
                choose(depth + 1, tally);
            }
        }
    }

    bool mayBeTimedAndStaffed(double ceiling) {
        std::vector<Arranger::Shift> staffed = shifts_;
        return (!week_->limitsSpread() || arranger_->hasAny(shifts_, ceiling)) &&
               (!week_->limitsDrivers() || staffing_.findAny(staffed));
    }

    void finish(const Tally& tally) {
        const auto ceiling = [&] { return ceilingOf(plans_.size(), tally); };
        const auto arrange = [&](Staffing::Shifts shifts) {
            if (std::optional<Arranger::Arrangement> found = arranger_->cheapest(shifts, ceiling())) {
                target_->offer(std::move(found->tours));
            }
            return ceiling();
        };
        if (week_->limitsSpread() && !arranger_->hasAny(shifts_, ceiling())) {
            return;
        }
        // Only novelty makes the orders depend on who drives.
        if (week_->limitsNovelty()) {
            staffing_.forEachBelow(shifts_, ceiling(), arrange);
        } else if (std::vector<Arranger::Shift> staffed = shifts_; staffing_.findAny(staffed)) {
            arrange(staffed);
        }
    }

    const Week* week_;
    Target* target_;
    Arranger* arranger_;
    exact::Limits limits_;
    Staffing staffing_;
    std::uint64_t firstEffort_;
    std::vector<std::vector<DayPlan>> plans_; ///< The days with the fewest first.
    std::vector<Tally> rests_;                ///< The least that the days from each depth on add.
    std::vector<Arranger::Shift> shifts_;
};

} // namespace

bool settleByRoutes(const Week& week, std::span<const DayList> days, Target& target, Arranger& arranger,
                    const exact::Limits& limits, std::uint64_t mostEffort) {
    try {
        RouteChoice(week, days, target, arranger, limits, mostEffort).run();
        return true;
    } catch (const TooMuchEffort&) {
        return false;
    }
}

} // namespace routewright::week
