#pragma once

#include "search/random.h"

#include <concepts>
#include <cstdint>

namespace routewright::search {

/// Random bits for a number. Sums of them serve as keys that do not depend on order.
template <std::integral Number>
[[nodiscard]] std::uint64_t scatter(Number number) {
    return Random(static_cast<std::uint64_t>(number)).bits();
}

/// The same for any order of the stops.
template <class Stops>
[[nodiscard]] std::uint64_t routeKey(int type, Stops&& stops) {
    std::uint64_t key = scatter(-1 - type);
    for (const int stop : std::forward<Stops>(stops)) {
        key += scatter(stop);
    }
    return key;
}

} // namespace routewright::search
