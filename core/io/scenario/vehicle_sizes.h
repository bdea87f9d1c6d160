#pragma once

#include "io/scenario/sheet.h"

namespace routewright {

inline constexpr auto sizeColumns =
    std::to_array<std::pair<std::string_view, double Vehicle::*>>({{"weight", &Vehicle::tonnes},
                                                                   {"height", &Vehicle::metresHigh},
                                                                   {"width", &Vehicle::metresWide},
                                                                   {"length", &Vehicle::metresLong}});

/// From those cells of a driver's row. A blank or a bad one gives 0.
[[nodiscard]] Vehicle sizesIn(Sheet& drivers, int row);

} // namespace routewright
