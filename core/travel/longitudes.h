#pragma once

#include "domain/scenario.h"

#include <cmath>
#include <span>
#include <vector>

/// Longitudes lie on a circle, where 180 and -180 are the same meridian. A line between two takes the short way.
namespace routewright {

/// From -180 to 180.
[[nodiscard]] inline double degreesEast(double from, double to) {
    return std::remainder(to - from, 360);
}

/// That share of the way from one position on the globe to another.
[[nodiscard]] Position between(Position from, Position to, double share);

/// A box on the globe. Across the 180th meridian, its west is above its east.
struct Bounds {
    double west = 0;
    double south = 0;
    double east = 0;
    double north = 0;

    [[nodiscard]] double width() const { return east - west + (east < west ? 360 : 0); }
    [[nodiscard]] double middleLongitude() const { return std::remainder(west + (width() / 2), 360); }
    /// The position itself if it lies within.
    [[nodiscard]] Position nearestTo(Position position) const;
};

/// The narrowest that holds all the lines, of which some may be single points. Empty ones do not count.
[[nodiscard]] Bounds boundsOf(std::span<const std::vector<Position>> lines);

/// The line in parts, none of which crosses the 180th meridian. Each cut ends one part at 180 or -180, and begins the
/// next at the other.
[[nodiscard]] std::vector<std::vector<Position>> cutAtAntimeridian(std::span<const Position> line);

} // namespace routewright
