#pragma once

#include "domain/table.h"

#include <cstdint>

namespace routewright::dispatch {

struct Recipe {
    int riders = 59;
    int waves = 10;
    int days = 3;
    int historyDays = 20;
    double scale = 1; ///< Of the paper's numbers of customers.
    std::uint64_t seed = 1;
};

/// The paper's synthetic days: a square of 10 km round the store, and a peak in the middle of every ten waves.
[[nodiscard]] TableSet generate(const Recipe& recipe);

} // namespace routewright::dispatch
