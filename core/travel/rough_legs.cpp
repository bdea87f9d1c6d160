#include "travel/rough_legs.h"

#include "travel/travel.h"

#include <algorithm>
#include <numbers>

namespace routewright {
namespace {

RoughLegs::Leg roughly(Leg leg) {
    return {static_cast<float>(leg.distance.value), static_cast<float>(leg.duration.value)};
}

} // namespace

bool RoughLegs::canHold(const Scenario& scenario) {
    constexpr size_t mostPlaces = 3000;
    return !scenario.hasMatrix() || scenario.places.size() <= mostPlaces;
}

RoughLegs::RoughLegs(const Scenario& scenario, const LegTable& legs)
    : metric_(scenario.planar ? Metric::Plane : Metric::Globe),
      ruler_{.pace = static_cast<float>(legs.pace().value)},
      points_(legs.anywhere() + 1) {
    if (scenario.hasMatrix()) {
        metric_ = Metric::Matrix;
        storeCells(legs);
    } else {
        storePoints(scenario);
    }
}

void RoughLegs::storeCells(const LegTable& legs) {
    cells_.reserve(points_.size() * points_.size());
    for (int from = 0; from < std::ssize(points_); ++from) {
        points_[from].x = static_cast<float>(from);
        for (int to = 0; to < std::ssize(points_); ++to) {
            cells_.push_back({roughly(legs(from, to)), roughly(legs(to, from))});
        }
    }
}

void RoughLegs::storePoints(const Scenario& scenario) {
    const Rounding rounding = scenario.settings.rounding;
    const double stepsPerUnit = rounding == Rounding::TruncateToOneDecimal ? 10 : 1;
    ruler_.step = rounding == Rounding::None ? 0 : static_cast<float>(1 / stepsPerUnit);
    ruler_.rounder = rounding == Rounding::Nearest ? 0.5F : 0;

    double scale = scenario.settings.detourFactor * stepsPerUnit;
    if (metric_ == Metric::Globe) {
        scale *= straightDistance(scenario, {0, 0}, {90, 0}).value / (std::numbers::pi / 2);
        ruler_.bulge = static_cast<float>(1 / (24 * scale * scale));
    }
    // Counted from a place among them, coordinates lose fewer digits.
    const std::array origin = pointInSpace(scenario, 0);
    for (int place = 0; place < std::ssize(scenario.places); ++place) {
        const std::array point = pointInSpace(scenario, place);
        const auto along = [&](int axis) { return static_cast<float>((point[axis] - origin[axis]) * scale); };
        points_[place] = {along(0), along(1), along(2)};
    }
    // Lengths are cut to whole steps by way of an int.
    constexpr float farthest = 1e8F;
    const auto isFar = [](Point point) { return std::abs(point.x) + std::abs(point.y) + std::abs(point.z) > farthest; };
    if (ruler_.step > 0 && std::ranges::any_of(points_, isFar)) {
        for (Point& point : points_) {
            point = {point.x * ruler_.step, point.y * ruler_.step, point.z * ruler_.step};
        }
        ruler_.bulge /= ruler_.step * ruler_.step;
        ruler_.step = 0;
    }
}

} // namespace routewright
