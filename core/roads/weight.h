#pragma once

#include <cstdint>
#include <limits>

namespace routewright::roads {

/// Milliseconds in the upper half and centimetres in the lower. Sums are exact, and of two equally quick ways the
/// shorter is the lighter, so every algorithm arrives at the same figures.
using Weight = std::uint64_t;

inline constexpr Weight noWay = std::numeric_limits<Weight>::max();

[[nodiscard]] constexpr Weight weightOf(std::uint64_t milliseconds, std::uint32_t centimetres) {
    return (milliseconds << 32U) + centimetres;
}

[[nodiscard]] constexpr double secondsOf(Weight weight) {
    return static_cast<double>(weight >> 32U) / 1000;
}

[[nodiscard]] constexpr double metresOf(Weight weight) {
    return static_cast<double>(weight & 0xFFFF'FFFFU) / 100;
}

} // namespace routewright::roads
