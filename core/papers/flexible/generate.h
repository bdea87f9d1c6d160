#pragma once

#include "domain/table.h"

#include <cstdint>
#include <optional>

namespace routewright::flexible {

struct Recipe {
    int customers = 30;
    int depots = 1;
    std::optional<int> vans; ///< If not given, one for three customers and one more at each depot.
    double price = 0.5;      ///< For an hour of delay: the paper's γ.
    double maxFlex = 60;     ///< In minutes: its δ̄.
    double vehicleCost = 99;
    bool mayDecline = false;
    std::uint64_t seed = 1;
};

/// A morning as the paper describes its own: each customer asks for one moment, pays 9.05, and minds no delay of up to
/// 1.2 minutes.
[[nodiscard]] TableSet generate(const Recipe& recipe);

} // namespace routewright::flexible
