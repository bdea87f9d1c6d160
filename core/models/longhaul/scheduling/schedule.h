#pragma once

#include "models/longhaul/scheduling/itinerary.h"

#include <cstdint>

namespace routewright::longhaul {

/// Costs are those of driving, layovers and lateness.
struct Schedule {
    Cost cost = Cost::unlimited(); ///< Unlimited if no itinerary was found.
    Cost bound;                    ///< No itinerary costs less, by more than a few parts in ten million.
    Itinerary itinerary;
};

/// How much work the choice of detours may take. Each level does all that those before it do.
enum class Care : std::uint8_t { Quick, Fair, Full };

} // namespace routewright::longhaul
