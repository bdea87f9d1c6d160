#include "solver/week/proof/day_relaxation.h"

#include "exact/cuts/subset_rows.h"
#include "solver/pricing/exact_problem.h"

#include <algorithm>

namespace routewright::week {
namespace {

proving::Part partOn(const Week& week, int day) {
    proving::Part part{.tasks = {week.tasksOn(day).begin(), week.tasksOn(day).end()},
                       .types = week.instance().typesByDay[day]};
    for (int stop = 0; stop < std::ssize(week.instance().stops); ++stop) {
        if (week.dayOf(stop) == day) {
            part.stops.push_back(stop);
        }
    }
    std::erase_if(part.types, [&](int type) {
        return std::ranges::none_of(part.tasks, [&](int task) { return week.instance().allows(type, task); });
    });
    return part;
}

exact::Problem problemOf(const Week& week, const proving::Part& part, const exact::Limits& limits) {
    exact::Problem problem = problemWithoutVehicles(week.instance(), part, proving::Goal::LeastCost, 0);
    solver::exactProblems(week.formulation())(problem, part, proving::Goal::LeastCost, limits);
    return problem;
}

} // namespace

DayRelaxation::DayRelaxation(const Week& week, int day, bool mayLeaveOver, const exact::Limits& limits)
    : week_(&week),
      day_(day),
      part_(partOn(week, day)),
      problem_(problemOf(week, part_, limits)),
      context_(problem_, limits, {}),
      master_(problem_, context_.grid().unit, 64 * context_.grid().unit, context_.grid().leastShares),
      space_(problem_, limits) {
    if (mayLeaveOver) {
        certificate_ = {exact::Duals(problem_.tasks.size() + master_.rows().size()), 0};
    } else {
        solve();
    }
}

void DayRelaxation::solve() {
    constexpr int mostCuttingRounds = 10;
    constexpr size_t labelsThatEndCutting = 20'000;
    for (int round = 0;; ++round) {
        const std::optional<exact::Certificate> found = generateColumns(context_, master_, space_, {});
        if (!found || found->duals.empty()) {
            throw exact::OutOfRoom();
        }
        certificate_ = *found;
        if (round == mostCuttingRounds || space_.labelCount() > labelsThatEndCutting) {
            return;
        }
        const exact::Flow flow = master_.flow();
        std::vector<exact::Row> rows;
        for (const exact::RowFinder& separator : problem_.separators) {
            std::ranges::move(separator(flow), std::back_inserter(rows));
        }
        const bool hasCycles = space_.forbidCycles(flow);
        if (round > 1 || (rows.empty() && !hasCycles)) {
            std::ranges::move(findSubsetRows(problem_, flow, 20), std::back_inserter(rows));
        }
        if (rows.empty() && !hasCycles) {
            return;
        }
        master_.removeSlackCuts();
        master_.addRows(std::move(rows));
        space_.prune(master_);
    }
}

DayList DayRelaxation::list(double ceiling) const {
    const exact::Limits& limits = context_.limits();
    const double gap = std::min(ceiling - certificate_.bound + (1e-9 * (1 + ceiling)), 1e100);
    const exact::Prices prices(master_, certificate_.duals);
    exact::RouteSpace space = space_;
    if (!space.enumerate(master_, prices, gap, limits.treeBytes / week_->dayCount())) {
        throw exact::OutOfRoom();
    }
    DayList result{.least = certificate_.bound, .dualBound = certificate_.bound};
    for (const auto [reducedCost, index] : space.list()->below(gap, prices, limits)) {
        const exact::Column column = space.list()->column(index);
        Round round{part_.types[column.vehicleType]};
        for (const int stop : column.stops) {
            round.mask |= bitOf(*week_, week_->instance().stops[part_.stops[stop]].task);
        }
        result.rounds.push_back({round, column.cost, std::max(0.0, reducedCost)});
    }
    std::ranges::stable_sort(result.rounds, {}, &ListedRound::reducedCost);
    return result;
}

} // namespace routewright::week
