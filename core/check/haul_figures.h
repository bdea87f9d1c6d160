#pragma once

#include "check/audit.h"

#include <array>
#include <cstdint>

/// What a long-haul plan comes to, beyond its routes.
namespace routewright {

enum class Haulier : std::uint8_t { Electric, Diesel, Carrier };

struct HaulierShare {
    Cost cost;
    Distance distance; ///< Not known for a carrier.
    int shipments = 0;
    Energy energy; ///< Used on the road.
    Cost energyCost;
    std::optional<double> co2; ///< In kg, of the vehicles that have a figure.
};

/// In kg. None unless its vehicle has a figure.
[[nodiscard]] std::optional<double> co2Of(const Scenario& scenario, const RouteFigures& route);

/// By Haulier. Any vehicle without a battery counts as diesel.
[[nodiscard]] std::array<HaulierShare, 3> sharesOf(const Scenario& scenario, const Plan& plan, const Audit& audit);

/// The time that the charge takes at that event. Zero unless it is at a recharger.
[[nodiscard]] Duration chargingAt(const Scenario& scenario, const RouteFigures& route, size_t event);

/// The time that the vehicle stays at that recharger without charging. Zero at any other event.
[[nodiscard]] Duration parkedAt(const Scenario& scenario, const Route& route, const RouteFigures& figures,
                                size_t event);

/// Over the whole route.
[[nodiscard]] Duration parkedOn(const Scenario& scenario, const Route& route, const RouteFigures& figures);

struct RechargerUse {
    int visits = 0;
    Energy energy;
    Duration charging;
    Duration parked; ///< Without charging.
    Cost cost;
    int mostAtOnce = 0;
    struct Call {
        int route = 0;
        int event = 0;
    } lastToCome; ///< Of those.
};

/// By recharger.
[[nodiscard]] std::vector<RechargerUse> rechargerUseOf(const Scenario& scenario, const Plan& plan, const Audit& audit);

} // namespace routewright
