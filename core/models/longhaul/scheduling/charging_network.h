#pragma once

#include "models/longhaul/scheduling/truck.h"
#include "models/longhaul/scheduling/way.h"

#include <optional>

namespace routewright::longhaul {

/// The legs that one truck can drive on a full battery. Not for several threads at once.
class ChargingNetwork {
public:
    struct Link {
        int recharger = 0;
        Way leg;
    };

    /// Both must outlive it.
    ChargingNetwork(const Scenario& scenario, const Truck& truck)
        : scenario_(&scenario), truck_(&truck), links_(truck.rechargers.size()) {}

    [[nodiscard]] const Truck& truck() const { return *truck_; }

    /// None if there is no road, or the leg is beyond `max_leg` or the range.
    [[nodiscard]] std::optional<Way> direct(int from, int to) const;

    [[nodiscard]] std::vector<Link> linksFromPlace(int place) const;
    [[nodiscard]] std::span<const Link> linksFrom(int recharger);

    /// None to the end of a route that does not return, which is its last delivery.
    [[nodiscard]] std::optional<Way> lastLeg(int recharger, int target) const;

    /// On from a way's last recharger, or from its origin, to another. The caller records the call.
    [[nodiscard]] Way chargedAt(Way way, const Link& link) const;

private:
    const Scenario* scenario_;
    const Truck* truck_;
    std::vector<std::optional<std::vector<Link>>> links_; ///< By recharger, once asked for.
};

/// On from a way's last recharger to the stop.
[[nodiscard]] inline Way finished(Way way, const Way& lastLeg) {
    way.cost += lastLeg.cost;
    way.driving += lastLeg.driving;
    way.energyOut = lastLeg.energyIn;
    return way;
}

} // namespace routewright::longhaul
