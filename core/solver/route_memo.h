#pragma once

#include "domain/units.h"
#include "search/keys.h"

#include <boost/unordered/unordered_flat_map.hpp>

namespace routewright::solver {

/// The key of a sequence, with one more stop.
[[nodiscard]] inline std::uint64_t chained(std::uint64_t key, int stop) {
    key = (key ^ static_cast<std::uint64_t>(stop + 3)) * 0x9E3779B97F4A7C15U;
    return key ^ (key >> 29U);
}

/// What a search's evaluator has found routes to cost, or to cost at least.
class RouteMemo {
public:
    /// Unlimited unless it is below the ceiling. `price` is asked only if that is not known yet.
    Cost costOf(std::uint64_t key, Cost ceiling, const auto& price) {
        Known& known = knownOf(key);
        if (!known.isExact && known.cost < ceiling) {
            const Cost cost = price();
            known = {min(cost, ceiling), cost < ceiling || !ceiling.isLimited()};
        }
        return known.isExact && known.cost < ceiling ? known.cost : Cost::unlimited();
    }

    /// The cost, or else the most that it is known to be at least. `estimate` is asked only if nothing is.
    Cost leastOf(std::uint64_t key, const auto& estimate) {
        Known& known = knownOf(key);
        if (known.cost == Known().cost) {
            known.cost = estimate();
        }
        return known.cost;
    }

private:
    struct Known {
        Cost cost = -Cost::unlimited(); ///< A lower bound, unless it is exact.
        bool isExact = false;
    };

    Known& knownOf(std::uint64_t key) {
        constexpr size_t mostRoutes = 800'000;
        if (routes_.size() > mostRoutes) {
            routes_.clear();
        }
        return routes_[key];
    }

    boost::unordered_flat_map<std::uint64_t, Known> routes_;
};

} // namespace routewright::solver
