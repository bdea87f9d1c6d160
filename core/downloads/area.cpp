#include "downloads/area.h"

#include "travel/travel.h"

#include <numbers>

namespace routewright::downloads {

Bounds areaRound(std::span<const Place> places) {
    constexpr double metresPerDegree = 111'195;
    constexpr double leastMargin = 10'000;
    constexpr double mostMargin = 50'000;
    std::vector<std::vector<Position>> points;
    for (const Place& place : places) {
        points.push_back({place.position});
    }
    const Bounds box = boundsOf(points);
    const double across = metresBetween({box.west, box.south}, {box.east, box.north});
    const double margin = std::clamp(across / 4, leastMargin, mostMargin) / metresPerDegree;
    const auto down = [](double degrees) { return std::floor(degrees * 10) / 10; };
    const auto up = [](double degrees) { return std::ceil(degrees * 10) / 10; };
    Bounds area{-180, std::max(down(box.south - margin), -90.0), 180, std::min(up(box.north + margin), 90.0)};
    const double sideways = margin / std::cos(std::max(-area.south, area.north) * std::numbers::pi / 180);
    if (box.width() + (2 * sideways) < 359) {
        area.west = down(std::remainder(box.west - sideways, 360));
        area.east = up(std::remainder(box.east + sideways, 360));
    }
    return area;
}

bool isWithin(const Bounds& area, Position position) {
    const bool isPastWest = position.x >= area.west;
    const bool isShortOfEast = position.x <= area.east;
    return position.y >= area.south && position.y <= area.north &&
           (area.west <= area.east ? isPastWest && isShortOfEast : isPastWest || isShortOfEast);
}

bool distancesAreEstimates(const Scenario& scenario) {
    return !scenario.planar && !scenario.hasMatrix();
}

std::vector<int> placesBeyondTheRoads(const Scenario& scenario, const std::optional<Bounds>& keptArea) {
    std::vector<int> beyond;
    if (!scenario.hasStreets() || !scenario.settings.roads.osrm.empty() ||
        scenario.tables.find(TableKind::Matrix) != nullptr) {
        return beyond;
    }
    for (int place = 0; place < std::ssize(scenario.places); ++place) {
        const bool isReached = std::ranges::any_of(
            scenario.profiles, [&](const Profile& profile) { return profile.matrix->find(place, place).has_value(); });
        if (!isReached || (keptArea && !isWithin(*keptArea, scenario.places[place].position))) {
            beyond.push_back(place);
        }
    }
    return beyond;
}

} // namespace routewright::downloads
