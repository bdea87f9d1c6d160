#pragma once

#include "search/penalties.h"
#include "search/random.h"
#include "search/solution.h"

#include <cmath>

namespace routewright::search {

/// What the operators of one thread share.
template <class R>
struct Workspace {
    Solution<R> solution;
    Penalties<R::count> penalties;
    Random random;

    [[nodiscard]] const Instance& instance() const { return solution.instance(); }
    [[nodiscard]] const R& rules() const { return solution.rules(); }
    [[nodiscard]] Leg leg(int from, int to) const { return (*instance().legs)(from, to); }
    [[nodiscard]] Link link(int from, int to) const { return {from, to, leg(from, to)}; }

    /// What the search minimises.
    [[nodiscard]] Cost value(const Route<R>& route) const { return route.cost() + penalties(route.excess()); }
};

/// For assertions that a move was priced as it turned out.
inline bool agree(Cost predicted, Cost found) {
    return std::abs((predicted - found).value) <= 1e-4 + (1e-6 * std::abs(found.value));
}

} // namespace routewright::search
