#pragma once

#include "models/longhaul/scheduling/reach_store.h"

#include <boost/unordered/unordered_flat_map.hpp>

#include <map>

namespace routewright::longhaul {

/// One truck's ways between places, found when first asked for. What it returns stays valid until tidy().
/// Not for several threads at once.
class WayFinder {
public:
    /// All must outlive it.
    WayFinder(const Scenario& scenario, const Truck& truck, ReachStore& store)
        : network_(scenario, truck), store_(&store) {}
    WayFinder(const Trucks& trucks, int type)
        : WayFinder(trucks.formulation().scenario(), trucks[type], trucks.reaches()) {}

    /// Those that no other beats in cost, time, work and energy, the cheapest first.
    [[nodiscard]] std::span<const Way> best(int from, int to) {
        const auto [entry, isNew] = ways_.try_emplace((std::int64_t{from} << 32U) + to);
        if (isNew) {
            entry->second = find(from, to);
        }
        return entry->second;
    }

    /// Forgets what it has found, if that has grown large.
    void tidy();

private:
    [[nodiscard]] std::vector<Way> find(int from, int to);
    [[nodiscard]] const Reach& reachOf(int origin);

    ChargingNetwork network_;
    ReachStore* store_;
    std::map<int, std::shared_ptr<const Reach>> reaches_; ///< The ways point into them.
    boost::unordered_flat_map<std::int64_t, std::vector<Way>> ways_;
    size_t size_ = 0;
};

/// By a few of its stops: true if the truck's ways are few enough to find them all for every pair.
[[nodiscard]] bool hasFewWays(const Scenario& scenario, const Truck& truck);

} // namespace routewright::longhaul
