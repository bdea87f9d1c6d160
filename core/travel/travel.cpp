#include "travel/travel.h"

#include "travel/traffic.h"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace routewright {
namespace {

constexpr double earthRadiusInKilometres = 6371.0088;
constexpr double kilometresPerMile = 1.609344;

double greatCircleKilometres(Position from, Position to) {
    constexpr double radians = std::numbers::pi / 180;
    const double north = std::sin((to.y - from.y) * radians / 2);
    const double east = std::sin((to.x - from.x) * radians / 2);
    const double haversine = (north * north) + (std::cos(from.y * radians) * std::cos(to.y * radians) * east * east);
    return 2 * earthRadiusInKilometres * std::asin(std::sqrt(std::min(haversine, 1.0)));
}

Distance rounded(Distance distance, Rounding rounding) {
    switch (rounding) {
    case Rounding::Nearest:
        return Distance(std::floor(distance.value + 0.5));
    case Rounding::TruncateToOneDecimal:
        return Distance(std::floor(distance.value * 10) / 10);
    case Rounding::None:
        break;
    }
    return distance;
}

} // namespace

Distance straightDistance(const Scenario& scenario, Position from, Position to) {
    if (scenario.planar) {
        const double east = to.x - from.x;
        const double north = to.y - from.y;
        return Distance(std::sqrt((east * east) + (north * north)));
    }
    const bool inMiles = scenario.settings.distanceUnit == DistanceUnit::Mile;
    return Distance(greatCircleKilometres(from, to) / (inMiles ? kilometresPerMile : 1));
}

std::array<double, 3> pointInSpace(const Scenario& scenario, int place) {
    const Position position = scenario.places[place].position;
    if (scenario.planar) {
        return {position.x, position.y, 0};
    }
    const double longitude = position.x * std::numbers::pi / 180;
    const double latitude = position.y * std::numbers::pi / 180;
    return {std::cos(latitude) * std::cos(longitude), std::cos(latitude) * std::sin(longitude), std::sin(latitude)};
}

double metresBetween(Position from, Position to) {
    return 1000 * greatCircleKilometres(from, to);
}

Distance distanceOfMetres(const Scenario& scenario, double metres) {
    return Distance(metres / 1000 / (scenario.settings.distanceUnit == DistanceUnit::Mile ? kilometresPerMile : 1));
}

std::optional<Leg> legBetween(const Scenario& scenario, Mobility mobility, int from, int to) {
    if (from == to) {
        return Leg{};
    }
    const GivenLegs* matrix = scenario.profiles[mobility.profile].matrix.get();
    const std::optional<Leg> leg =
        matrix != nullptr ? matrix->find(from, to)
                          : straightLeg(scenario, scenario.places[from].position, scenario.places[to].position);
    const Traffic* traffic = scenario.traffic.get();
    const double top = traffic != nullptr ? traffic->topFactors[traffic->zoneOf(mobility.profile, from, to)] : 1;
    return leg.transform([&](Leg own) { return Leg{own.distance, own.duration * (1 / (mobility.speedFactor * top))}; });
}

Leg straightLeg(const Scenario& scenario, Position from, Position to) {
    const Settings& settings = scenario.settings;
    const Distance distance = rounded(straightDistance(scenario, from, to) * settings.detourFactor, settings.rounding);
    return {distance, Duration(distance.value * (minutesPerHour / settings.speed))};
}

bool isWithinMaxLeg(const Scenario& scenario, int from, int to, Distance length) {
    return length <= scenario.settings.maxLeg + Distance(1e-9) || scenario.places[from].isDepot ||
           scenario.places[to].isDepot;
}

bool detoursNeverPay(const Scenario& scenario) {
    return !scenario.hasMatrix() && scenario.settings.rounding == Rounding::None;
}

} // namespace routewright
