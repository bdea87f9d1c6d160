#pragma once

#include "domain/table.h"

#include <cstdint>
#include <optional>

namespace routewright::crowd {

struct Recipe {
    int customers = 24;
    int outsideJobs = 5;
    int depots = 3;
    std::optional<int> vans;       ///< If not given, one for four customers.
    std::optional<int> occasional; ///< If not given, one for six customers.
    double radius = 15;            ///< Of the disc of customers, shops and homes: the paper's r1.
    double depotRadius = 9;        ///< Its r2.
    double offset = 0;             ///< Between the centres of the two discs.
    double stockShare = 0.5;       ///< Of the depots that stock an order, on average.
    double vanCost = 0.1;          ///< For a kilometre.
    double occasionalCost = 0.13;
    std::uint64_t seed = 1;
};

/// A day as the paper describes its own: vans of 7, cars of 5 to 8, orders of 1 or 2 that are due after half an hour to
/// six and a half, and 1 for an hour late.
[[nodiscard]] TableSet generate(const Recipe& recipe);

} // namespace routewright::crowd
