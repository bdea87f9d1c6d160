#include "travel/longitudes.h"

#include <algorithm>

namespace routewright {

Position between(Position from, Position to, double share) {
    return {std::remainder(from.x + (share * degreesEast(from.x, to.x)), 360), std::lerp(from.y, to.y, share)};
}

Position Bounds::nearestTo(Position position) const {
    const double aside = degreesEast(middleLongitude(), position.x);
    const double edge = aside < 0 ? west : east;
    return {std::abs(aside) <= width() / 2 ? position.x : edge, std::clamp(position.y, south, north)};
}

Bounds boundsOf(std::span<const std::vector<Position>> lines) {
    Bounds bounds{.south = 90, .north = -90};
    std::vector<std::pair<double, double>> covered;
    for (const std::vector<Position>& line : lines) {
        for (const std::vector<Position>& part : cutAtAntimeridian(line)) {
            const auto [west, east] = std::ranges::minmax(part, {}, &Position::x);
            const auto [south, north] = std::ranges::minmax(part, {}, &Position::y);
            covered.emplace_back(west.x, east.x);
            bounds.south = std::min(bounds.south, south.y);
            bounds.north = std::max(bounds.north, north.y);
        }
    }
    if (covered.empty()) {
        return {};
    }
    // The box is all but the widest gap.
    std::ranges::sort(covered);
    bounds.west = covered.front().first;
    bounds.east = std::ranges::max(covered, {}, &std::pair<double, double>::second).second;
    double widest = 360 - (bounds.east - bounds.west);
    for (double reached = bounds.west; const auto& [west, east] : covered) {
        if (west - reached > widest) {
            widest = west - reached;
            bounds.west = west;
            bounds.east = reached;
        }
        reached = std::max(reached, east);
    }
    return bounds;
}

std::vector<std::vector<Position>> cutAtAntimeridian(std::span<const Position> line) {
    std::vector<std::vector<Position>> parts;
    for (Position to : line) {
        if (parts.empty()) {
            parts.push_back({to});
            continue;
        }
        const Position from = parts.back().back();
        if (const double edge = std::copysign(180, from.x); std::abs(to.x - from.x) > 180 && to.x == -edge) {
            to.x = edge;
        } else if (std::abs(to.x - from.x) > 180) {
            const double latitude = std::lerp(from.y, to.y, (edge - from.x) / degreesEast(from.x, to.x));
            if (from.x != edge) {
                parts.back().push_back({edge, latitude});
            } else if (parts.back().size() == 1) {
                parts.pop_back();
            }
            parts.push_back({{-edge, latitude}});
        }
        parts.back().push_back(to);
    }
    return parts;
}

} // namespace routewright
