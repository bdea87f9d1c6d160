#include "solver/week/proof/day_plans.h"

#include <algorithm>

namespace routewright::week {
namespace {

/// Covers the first open task in every way, with the rounds that begin at it.
class Partitioner {
public:
    Partitioner(const Week& week, int day, const DayList& list, search::Urgency mostMissing, double ceiling,
                const exact::Limits& limits)
        : week_(&week),
          tasks_(week.tasksOn(day)),
          mostMissing_(mostMissing),
          ceiling_(ceiling),
          limits_(&limits),
          roundsFrom_(tasks_.size()),
          used_(week.instance().types.size()) {
        for (const ListedRound& listed : list.rounds) {
            roundsFrom_[std::countr_zero(listed.round.mask)].push_back(listed);
        }
        cover(0, list.dualBound, {}, 0);
    }

    std::vector<DayPlan> take() && { return std::move(plans_); }

private:
    void cover(std::uint64_t covered, double bound, search::Score omitted, double cost) {
        if (++nodes_ % 1024 == 0) {
            limits_->poll();
        }
        if (std::max(bound, cost) >= ceiling_ || omitted.missing > mostMissing_) {
            return;
        }
        const auto first = static_cast<size_t>(std::countr_one(covered));
        if (first == tasks_.size()) {
            record(omitted, cost);
            return;
        }
        for (const auto& [round, own, reducedCost] : roundsFrom_[first]) {
            if (bound + reducedCost >= ceiling_) {
                break;
            }
            if ((round.mask & covered) == 0 && used_[round.type] < week_->instance().types[round.type].count) {
                ++used_[round.type];
                rounds_.push_back(round);
                cover(covered | round.mask, bound + reducedCost, omitted, cost + own);
                rounds_.pop_back();
                --used_[round.type];
            }
        }
        const search::Task& task = week_->instance().tasks[tasks_[first]];
        cover(covered | bitOf(*week_, tasks_[first]), bound,
              {omitted.missing + task.weightIfMissing(), omitted.cost + task.omissionCost},
              cost + task.omissionCost.value);
    }

    void record(search::Score omitted, double cost) {
        bytes_ += (2 * sizeof(DayPlan)) + (rounds_.size() * sizeof(Round));
        if (bytes_ > limits_->treeBytes / week_->dayCount()) {
            throw exact::OutOfRoom();
        }
        plans_.push_back({omitted.missing, cost, omitted.cost.value, rounds_});
    }

    const Week* week_;
    std::span<const int> tasks_;
    search::Urgency mostMissing_;
    double ceiling_;
    const exact::Limits* limits_;
    std::vector<std::vector<ListedRound>> roundsFrom_;
    std::vector<int> used_;
    std::vector<Round> rounds_;
    std::vector<DayPlan> plans_;
    size_t bytes_ = 0;
    std::uint64_t nodes_ = 0;
};

} // namespace

std::vector<DayPlan> listDayPlans(const Week& week, int day, const DayList& list, search::Urgency mostMissing,
                                  double ceiling, const exact::Limits& limits) {
    std::vector<DayPlan> plans = Partitioner(week, day, list, mostMissing, ceiling, limits).take();
    std::ranges::stable_sort(plans, {}, [](const DayPlan& plan) { return std::pair(plan.missing, plan.cost); });
    return plans;
}

} // namespace routewright::week
