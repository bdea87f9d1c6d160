#pragma once

#include "search/random.h"

#include <concepts>

namespace routewright::exact {

/// Random bits for a number. Sums of them serve as keys that do not depend on order.
template <std::integral Number>
[[nodiscard]] std::uint64_t scatter(Number number) {
    return search::Random(static_cast<std::uint64_t>(number)).bits();
}

} // namespace routewright::exact
