#pragma once

#include "domain/scenario.h"

#include <array>
#include <optional>

namespace routewright {

/// The way from one place to another: by the profile's matrix if it has one, else by the straight line.
/// None where there is no road. In traffic, its duration is the least. Neither symmetry nor the triangle inequality is
/// promised.
[[nodiscard]] std::optional<Leg> legBetween(const Scenario& scenario, Mobility mobility, int from, int to);

/// By the straight line, with the detour factor and the rounding, whether there is a matrix or not.
[[nodiscard]] Leg straightLeg(const Scenario& scenario, Position from, Position to);

/// A leg that touches a depot may have any length.
[[nodiscard]] bool isWithinMaxLeg(const Scenario& scenario, int from, int to, Distance length);

/// Great-circle or planar distance, before the detour factor and rounding.
[[nodiscard]] Distance straightDistance(const Scenario& scenario, Position from, Position to);

/// On the plane, or on a globe of radius 1. Chords through it rank as great circles do, and have no seam at the date
/// line.
[[nodiscard]] std::array<double, 3> pointInSpace(const Scenario& scenario, int place);

/// On the globe, by the great circle.
[[nodiscard]] double metresBetween(Position from, Position to);

/// In the scenario's unit.
[[nodiscard]] Distance distanceOfMetres(const Scenario& scenario, double metres);

/// True where calling at a third place on the way can never be shorter or quicker than the direct leg.
[[nodiscard]] bool detoursNeverPay(const Scenario& scenario);

} // namespace routewright
