#pragma once

#include "models/longhaul/scheduling/reach.h"

#include <boost/unordered/unordered_flat_map.hpp>

#include <map>
#include <memory>

namespace routewright::longhaul {

/// One truck's ways between places, found when first asked for. What it returns stays valid until tidy().
/// Not for several threads at once.
class WayFinder {
public:
    /// Both must outlive it.
    WayFinder(const Scenario& scenario, const Truck& truck) : network_(scenario, truck) {}

    [[nodiscard]] const ChargingNetwork& network() const { return network_; }

    /// Those that no other beats in cost, time, work and energy, the cheapest first.
    [[nodiscard]] std::span<const Way> best(int from, int to) { return between(from, to).best; }

    /// Likewise, but for a truck that may pass time by charging, the best by each last recharger: to arrive with less
    /// charge makes the next recharge longer.
    [[nodiscard]] std::span<const Way> distinct(int from, int to) {
        const Ways& ways = between(from, to);
        return network_.truck().mayPassTimeCharging() ? ways.distinct : ways.best;
    }

    /// It lasts at least that long.
    [[nodiscard]] const Reach& reach(int origin, Duration lasting, Reach::Size size,
                                     const std::function<bool()>& mustStop = {});

    /// Forgets what it has found, if that has grown large.
    void tidy();

private:
    struct Ways {
        std::vector<Way> best;
        std::vector<Way> distinct;
    };

    [[nodiscard]] const Ways& between(int from, int to) {
        const auto [entry, isNew] = ways_.try_emplace((std::int64_t{from} << 32U) + to);
        if (isNew) {
            entry->second = find(from, to);
        }
        return entry->second;
    }

    [[nodiscard]] Ways find(int from, int to);

    ChargingNetwork network_;
    std::map<std::tuple<int, Duration, Reach::Size>, std::unique_ptr<Reach>> reaches_;
    boost::unordered_flat_map<std::int64_t, Ways> ways_;
    size_t size_ = 0;
};

} // namespace routewright::longhaul
