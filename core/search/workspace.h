#pragma once

#include "search/penalties.h"
#include "search/random.h"
#include "search/solution.h"
#include "search/watchdog.h"

#include <cmath>

namespace routewright::search {

/// What the operators of one thread share.
template <class R>
struct Workspace {
    Solution<R> solution;
    Penalties<R::count> penalties;
    Random random;
    Watchdog watchdog;

    [[nodiscard]] const Instance& instance() const { return solution.instance(); }
    [[nodiscard]] const R& rules() const { return solution.rules(); }

    [[nodiscard]] Cost penaltyIfUndrivable(size_t stops) const {
        typename R::Excess excess{};
        excess.back() = rules().hasChoices() ? static_cast<double>(stops) : 0;
        return penalties(excess);
    }

    /// The extra cost, with the penalty if the route cannot be driven. At the ceiling or above, it need not be exact.
    [[nodiscard]] Cost extraCost(int type, std::span<const int> stops, Duration work, ChangedRange changed,
                                 Cost ceiling) const {

        const Cost least = rules().leastExtraCost(type, work);
        if (stops.empty() || least >= ceiling) {
            return least;
        }
        watchdog.count(std::ssize(stops) * (rules().hasChoices() ? 500 : 1));
        const Cost ifUndrivable = least + penaltyIfUndrivable(stops.size());
        const Evaluation evaluation =
            rules().evaluate(type, stops, work, changed, ifUndrivable < ceiling ? Cost::unlimited() : ceiling);
        return evaluation.excess > 0 ? ifUndrivable : evaluation.extraCost;
    }

    /// What the search minimises.
    [[nodiscard]] Cost value() const { return solution.totals().score.cost + penalties(solution.totals().excess); }
    [[nodiscard]] Cost value(const Route<R>& route) const { return route.cost() + penalties(route.excess()); }
};

/// For assertions that a move was priced as it turned out.
inline bool agree(Cost predicted, Cost found) {
    return std::abs((predicted - found).value) <= 1e-4 + (1e-6 * std::abs(found.value));
}

} // namespace routewright::search
