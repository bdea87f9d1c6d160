#pragma once

#include "solver/scheduling/recharging_path.h"
#include "solver/scheduling/truck.h"

#include <optional>

namespace routewright::scheduling {

/// The legs that one truck can drive on a full battery. Not for several threads at once.
class ChargingNetwork {
public:
    struct Link {
        int recharger = 0;
        RechargingPath leg;
    };

    /// Both must outlive it.
    ChargingNetwork(const Scenario& scenario, const Truck& truck)
        : scenario_(&scenario), truck_(&truck), links_(truck.rechargers.size()) {}

    [[nodiscard]] const Truck& truck() const { return *truck_; }

    /// None if there is no road, or the leg is beyond `max_leg` or the range.
    [[nodiscard]] std::optional<RechargingPath> direct(int from, int to) const;

    [[nodiscard]] std::vector<Link> linksFromPlace(int place) const;
    [[nodiscard]] std::span<const Link> linksFrom(int recharger);

    /// None to the end of a route that does not return, which is its last delivery.
    [[nodiscard]] std::optional<RechargingPath> lastLeg(int recharger, int target) const;

    /// On from a path's last recharger, or from its origin, to another. The caller records the call.
    [[nodiscard]] RechargingPath chargedAt(RechargingPath path, const Link& link) const;

private:
    const Scenario* scenario_;
    const Truck* truck_;
    std::vector<std::optional<std::vector<Link>>> links_; ///< By recharger, once asked for.
};

/// On from a path's last recharger to the stop.
[[nodiscard]] inline RechargingPath finished(RechargingPath path, const RechargingPath& lastLeg) {
    path.cost += lastLeg.cost;
    path.driving += lastLeg.driving;
    path.energyOut = lastLeg.energyIn;
    return path;
}

} // namespace routewright::scheduling
