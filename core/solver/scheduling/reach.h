#pragma once

#include "solver/scheduling/charging_network.h"

#include <deque>

namespace routewright::scheduling {

/// The paths from one place to each recharger that no other beats.
class Reach {
public:
    /// It gives up once it has `mostPaths`.
    Reach(ChargingNetwork& network, int origin, size_t mostPaths = std::numeric_limits<size_t>::max());
    Reach(const Reach&) = delete;
    Reach(Reach&&) = delete;
    Reach& operator=(const Reach&) = delete;
    Reach& operator=(Reach&&) = delete;
    ~Reach() = default;

    /// They end there, the cheapest first, and point into this object.
    [[nodiscard]] std::span<const RechargingPath> pathsTo(int recharger) const { return byRecharger_[recharger]; }

    [[nodiscard]] size_t size() const { return refills_.size(); }

private:
    std::deque<Refill> refills_;
    std::vector<std::vector<RechargingPath>> byRecharger_;
};

/// Of two paths by rechargers, whatever charge the truck sets out with.
[[nodiscard]] inline bool isAsGood(const Truck& truck, const RechargingPath& a, const RechargingPath& b) {
    const auto isAsQuick = [&](Duration own, Duration other) {
        return own <= other * (1 + truck.pathTolerance) + Duration(1e-9);
    };
    const Energy mostUsed = truck.battery - b.energyIn;
    return a.cost <= b.cost + Cost(1e-10) && a.energyIn <= b.energyIn && a.energyOut <= b.energyOut &&
           isAsQuick(a.elapsed(), b.elapsed()) && isAsQuick(a.driving, b.driving) &&
           isAsQuick(a.elapsed() + a.pace * mostUsed, b.elapsed() + b.pace * mostUsed);
}

} // namespace routewright::scheduling
