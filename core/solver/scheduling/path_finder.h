#pragma once

#include "solver/scheduling/reach_store.h"

#include <boost/unordered/unordered_flat_map.hpp>

#include <map>

namespace routewright::scheduling {

/// One truck's recharging paths between places, found when first asked for. What it returns stays valid until tidy().
/// Not for several threads at once.
class PathFinder {
public:
    /// All must outlive it.
    PathFinder(const Scenario& scenario, const Truck& truck, ReachStore& store)
        : network_(scenario, truck), store_(&store) {}
    PathFinder(const Trucks& trucks, int type)
        : PathFinder(trucks.formulation().scenario(), trucks[type], trucks.reaches()) {}

    /// The paths that no other beats in cost, time, work and energy, the cheapest first.
    [[nodiscard]] std::span<const RechargingPath> best(int from, int to) {
        const auto [entry, isNew] = paths_.try_emplace((std::int64_t{from} << 32U) + to);
        if (isNew) {
            entry->second = find(from, to);
        }
        return entry->second;
    }

    /// Forgets what it has found, if that has grown large.
    void tidy();

private:
    [[nodiscard]] std::vector<RechargingPath> find(int from, int to);
    [[nodiscard]] const Reach& reachOf(int origin);

    ChargingNetwork network_;
    ReachStore* store_;
    std::map<int, std::shared_ptr<const Reach>> reaches_; ///< The paths point into them.
    boost::unordered_flat_map<std::int64_t, std::vector<RechargingPath>> paths_;
    size_t size_ = 0;
};

/// By a few of its stops: true if the truck's paths are few enough to find them all for every pair.
[[nodiscard]] bool hasFewPaths(const Scenario& scenario, const Truck& truck);

} // namespace routewright::scheduling
