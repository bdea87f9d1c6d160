#pragma once

#include "models/longhaul/scheduling/truck.h"
#include "models/longhaul/scheduling/way.h"

#include <optional>

namespace routewright::longhaul {

/// The legs that one truck can drive on a full battery.
class ChargingNetwork {
public:
    struct Link {
        int recharger = 0;
        Way leg;
    };

    /// Both must outlive it.
    ChargingNetwork(const Scenario& scenario, const Truck& truck);

    [[nodiscard]] const Truck& truck() const { return *truck_; }

    /// None if there is no road, or the leg is beyond `max_leg` or the range.
    [[nodiscard]] std::optional<Way> direct(int from, int to) const;

    [[nodiscard]] std::vector<Link> linksFromPlace(int place) const;
    [[nodiscard]] std::span<const Link> linksFrom(int recharger) const { return links_[recharger]; }

    [[nodiscard]] size_t mostLinks() const { return mostLinks_; }

    /// None to the end of a route that does not return, which is its last delivery.
    [[nodiscard]] std::optional<Way> lastLeg(int recharger, int target) const;

    /// Fills in what longer ways to the same recharger could do. `way` ends there.
    void noteDetours(Way& way) const;

private:
    const Scenario* scenario_;
    const Truck* truck_;
    std::vector<std::vector<Link>> links_;
    size_t mostLinks_ = 0; ///< From any one recharger.
    /// Among the rechargers that are linked with each, however indirectly. Zero for one that has no links.
    std::vector<Rate<Duration, Energy>> slowestPace_;
};

} // namespace routewright::longhaul
