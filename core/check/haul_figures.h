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
};

/// By Haulier. Any vehicle without a battery counts as diesel.
[[nodiscard]] std::array<HaulierShare, 3> sharesOf(const Scenario& scenario, const Plan& plan, const Audit& audit);

struct RechargerUse {
    int visits = 0;
    Energy energy;
    Duration time;
    int mostAtOnce = 0; ///< The plan takes a recharger to have room for them all.
};

/// By recharger.
[[nodiscard]] std::vector<RechargerUse> rechargerUseOf(const Scenario& scenario, const Plan& plan, const Audit& audit);

} // namespace routewright
