#pragma once

#include "search/ruin_and_recreate.h"

#include <cstdint>
#include <limits>
#include <vector>

namespace routewright::search {

/// Fits all required tasks into a limited number of routes, whatever the cost. As in Christiaens and Vanden Berghe's
/// fleet minimisation, a task weighs more the more often it has been left out, so the hard ones end up placed.
template <class R>
class Squeezer {
public:
    Squeezer(Workspace<R>& workspace, RuinAndRecreate<R>& ruinAndRecreate)
        : space_(&workspace), ruinAndRecreate_(&ruinAndRecreate), absences_(workspace.instance().tasks.size()) {}

    /// Empties the routes whose tasks have been least trouble to place.
    void reduceTo(int mostRoutes) {
        Solution<R>& solution = space_->solution;
        while (solution.totals().routes > mostRoutes) {
            ruinAndRecreate_->removeRoute(std::ranges::min(std::views::iota(0, solution.slotCount()), {},
                                                           [this](int slot) { return troubleOf(slot); }));
            solution.commit();
        }
    }

    /// One attempt, left uncommitted. True if it should be kept. A required task must be missing.
    bool attempt(int mostRoutes) {
        const Instance& instance = space_->instance();
        const Solution<R>& solution = space_->solution;
        Random& random = space_->random;
        const Urgency missingBefore = solution.totals().score.missing;
        missing_.clear();
        for (const int task : solution.omittedTasks()) {
            if (instance.tasks[task].required) {
                missing_.push_back(task);
                ++absences_[task];
            }
        }
        random.shuffle(missing_);
        const auto retried = std::span(missing_).first(std::min<size_t>(missing_.size(), 20));
        const int seed =
            random.chance(0.5) ? instance.tasks[retried.front()].delivery : random.below(std::ssize(instance.stops));

        std::int64_t addedWeight = 0;
        for (const int task : retried) {
            addedWeight -= absences_[task];
        }
        for (const int task : ruinAndRecreate_->makeRoomFor(retried, seed, mostRoutes)) {
            addedWeight += solution.serves(task) ? 0 : absences_[task];
        }
        return solution.totals().keepsRules() && (solution.totals().score.missing < missingBefore || addedWeight <= 0);
    }

private:
    [[nodiscard]] std::int64_t troubleOf(int slot) const {
        const Route<R>& route = space_->solution.route(slot);
        std::int64_t total = route.isEmpty() ? std::numeric_limits<std::int64_t>::max() : 0;
        for (const auto& node : route.stops()) {
            total += isReload<R>(node.stop) ? 0 : 1 + absences_[space_->instance().stops[node.stop].task];
        }
        return total;
    }

    Workspace<R>* space_;
    RuinAndRecreate<R>* ruinAndRecreate_;
    std::vector<std::int64_t> absences_;
    std::vector<int> missing_;
};

} // namespace routewright::search
