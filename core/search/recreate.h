#pragma once

#include "search/insertion.h"
#include "search/proposal.h"

#include <algorithm>
#include <vector>

namespace routewright::search {

struct RecreateTerms {
    int mostRoutes = std::numeric_limits<int>::max();
    bool everywhere = false;
    /// Insert optional tasks even at a loss, then drop those that still lose: a cluster may pay where no member does.
    bool speculative = false;
};

/// Puts tasks on routes one by one, each where it is cheapest.
template <class R>
class Recreate {
public:
    explicit Recreate(Workspace<R>& workspace) : space_(&workspace), inserter_(workspace) {}

    /// `mustStop` is asked before each task.
    template <class MustStop>
    void insertAll(std::span<const int> tasks, const RecreateTerms& terms, MustStop mustStop) {
        const Instance& instance = space_->instance();
        order_.assign(tasks.begin(), tasks.end());
        instance.insertionOrder.arrange(order_, space_->random);
        if (terms.everywhere) {
            // A first plan must not use up the few vehicles that some tasks depend on.
            std::ranges::stable_sort(order_, {}, [&](int task) {
                return std::pair(-instance.tasks[task].urgency, instance.tasks[task].types.size());
            });
        }
        if (!terms.everywhere && hasPriorities_ && space_->solution.committedTotals().score.missing > 0 &&
            space_->random.chance(0.5)) {
            std::ranges::stable_sort(order_, std::greater(), [&](int task) { return instance.tasks[task].urgency; });
        }
        // Where room is scarce, optional tasks must not take it first.
        for (const bool required : {true, false}) {
            for (const int task : order_) {
                if (instance.tasks[task].required == required && !space_->solution.serves(task) && !mustStop()) {
                    insert(task, terms);
                }
            }
        }
        if (terms.speculative) {
            dropLosses();
        }
    }

    /// Starts a route with the task, if there is a spare vehicle of that type: a fixed cost keeps greedy insertion from
    /// ever doing so.
    bool openRouteWith(int task, int type) {
        return space_->solution.hasSpare(type) && !space_->solution.serves(task) &&
               inserter_.insertIntoNewRoute(task, type);
    }

    /// Drops tasks from the route until it keeps the rules.
    void dropUntilFeasible(int slot) {
        Solution<R>& solution = space_->solution;
        while (!solution.route(slot).keepsRules()) {
            const auto worst = std::ranges::min_element(solution.route(slot).stops(), {}, [&](const auto& node) {
                space_->watchdog.count(solution.route(slot).last());
                return isReload<R>(node.stop) ? Cost::unlimited()
                                              : without(space_->instance().taskOf(node.stop)).value(*space_);
            });
            solution.remove(std::array{space_->instance().stops[worst->stop].task}, slot);
        }
    }

private:
    void insert(int task, const RecreateTerms& terms) {
        const Task& details = space_->instance().tasks[task];
        InsertionTerms insertion{.ceiling = Penalties<R::count>::prohibitive,
                                 .skipRate = terms.everywhere ? 0 : 0.01,
                                 .mayOpenRoute = space_->solution.totals().routes < terms.mostRoutes,
                                 .everywhere = terms.everywhere};
        if (!details.required && !terms.speculative) {
            insertion.ceiling = details.omissionCost;
        }
        inserter_.insert(task, insertion);
    }

    [[nodiscard]] Proposal<R, 1> without(const Task& task) const {
        const Location delivery = space_->solution.locate(task.delivery);
        const int first = task.isPair() ? space_->solution.locate(task.pickup).index : delivery.index;
        const Route<R>* route = &space_->solution.route(delivery.slot);
        return {route, first - 1, {Piece<R>{route, first + 1, delivery.index}}, route, delivery.index + 1};
    }

    void dropLosses() {
        Solution<R>& solution = space_->solution;
        for (const int task : order_ | std::views::reverse) {
            const Task& details = space_->instance().tasks[task];
            if (details.required || !solution.serves(task)) {
                continue;
            }
            const int slot = solution.locate(details.delivery).slot;
            const Proposal<R, 1> proposal = without(details);
            Cost value = proposal.value(*space_) + details.omissionCost;
            if (space_->rules().hasEvaluator()) {
                proposal.listStops(sequence_);
                value += proposal.extraCost(*space_, sequence_, space_->value(solution.route(slot)) - value);
            }
            if (value < space_->value(solution.route(slot))) {
                solution.remove(std::array{task}, slot);
            }
        }
    }

    Workspace<R>* space_;
    Inserter<R> inserter_;
    bool hasPriorities_ =
        std::ranges::any_of(space_->instance().tasks, [](const Task& task) { return task.urgency > 1; });

    std::vector<int> order_;
    std::vector<int> sequence_;
};

} // namespace routewright::search
