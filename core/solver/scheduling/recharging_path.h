#pragma once

#include "domain/scenario.h"

namespace routewright::scheduling {

/// One call at a recharger, linked to those before it on the same path.
struct Refill {
    int recharger = 0; ///< Index among the truck's.
    int count = 1;     ///< With those before it.
    const Refill* previous = nullptr;
};

/// How a truck gets from one stop to the next: directly, or by rechargers. These have no opening hours and their time
/// is not work, so a layover may fall anywhere on the way and the sums say all. A truck may stay at one, so a quicker
/// path can do all that a slower one can.
struct RechargingPath {
    Cost cost;
    Duration driving;
    Duration charging;           ///< For a truck that sets out full.
    Rate<Duration, Energy> pace; ///< Of the first recharger, for what was used before.
    Energy energyIn;             ///< To the first recharger, or for the whole of a direct path.
    Energy energyOut;            ///< From the last recharger.
    const Refill* last = nullptr;

    [[nodiscard]] bool recharges() const { return last != nullptr; }
    [[nodiscard]] Duration elapsed() const { return driving + charging; }
};

} // namespace routewright::scheduling
