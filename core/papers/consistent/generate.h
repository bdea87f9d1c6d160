#pragma once

#include "domain/table.h"

#include <cstdint>
#include <optional>

namespace routewright::consistent {

struct Recipe {
    int customers = 30;
    int days = 5;
    double frequency = 0.7;     ///< The chance that a customer orders on a day.
    std::optional<int> drivers; ///< If not given, enough for the busiest day, with some to spare.
    int spread = 55;
    int driversPerCustomer = 3;
    double novelty = 0.8;
    bool fixesDeparture = false;
    std::uint64_t seed = 1;
};

/// A week like those of the paper's set C: one depot amid a square of 60 minutes, vehicles of 140, shifts of three
/// hours, ten minutes at each stop, and collections of 0.7 to 1.3 times the delivery.
[[nodiscard]] TableSet generate(const Recipe& recipe);

} // namespace routewright::consistent
