#pragma once

#include "domain/scenario.h"

#include <span>

namespace routewright::roads {

/// From one place to the other, both included: along the streets if the scenario has an extract, else straight.
[[nodiscard]] std::vector<Position> pathBetween(const Scenario& scenario, int profile, int from, int to);

struct PointOnPath {
    Position position;
    size_t next = 0; ///< The first of the path's points that lies ahead.
};

/// By its share of the length. The path needs two points.
[[nodiscard]] PointOnPath pointAlong(const Scenario& scenario, std::span<const Position> path, double share);

} // namespace routewright::roads
