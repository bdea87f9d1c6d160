#pragma once

#include "solver/scheduling/itinerary.h"

#include <array>
#include <cstdint>
#include <utility>

namespace routewright::scheduling {

/// Costs are those of driving, layovers and lateness.
struct Schedule {
    Cost cost = Cost::unlimited(); ///< Unlimited if no itinerary was found.
    Cost bound;                    ///< No itinerary costs less, by more than a few parts in ten million.
    Itinerary itinerary;
};

/// How much work a schedule may take. Each level does all that those before it do.
enum class Care : std::uint8_t { Quick, Fair, Full };

struct Allowance {
    size_t paths;  ///< From one node to the next, the cheapest.
    size_t labels; ///< At a node, for each number of layovers.
    size_t tails;  ///< At a node.
    std::int64_t steps;
};

[[nodiscard]] constexpr Allowance allowanceFor(Care care) {
    constexpr size_t any = std::numeric_limits<size_t>::max();
    constexpr std::array allowances{Allowance{24, 12, 48, 400}, Allowance{any, 200, 200, 20'000},
                                    Allowance{any, 5'000, 5'000, 20'000'000}};
    return allowances[std::to_underlying(care)];
}

/// What a search can afford for every route.
[[nodiscard]] inline Care careInSearch(const Trucks& trucks) {
    return trucks.formulation().isSmall() ? Care::Fair : Care::Quick;
}

} // namespace routewright::scheduling
