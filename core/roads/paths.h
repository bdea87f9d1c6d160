#pragma once

#include "domain/scenario.h"

#include <span>

namespace routewright::roads {

/// From one place to the other, both included: along the roads where they are known, else straight.
[[nodiscard]] std::vector<Position> pathBetween(const Scenario& scenario, int profile, int from, int to);

/// Has an OSRM server, if the scenario has one, say how the legs between those places run. That may take a while.
void askForPaths(const Scenario& scenario, int profile, std::span<const int> places);

struct PointOnPath {
    Position position;
    size_t next = 0; ///< The first of the path's points that lies ahead.
};

/// By its share of the length. The path needs two points.
[[nodiscard]] PointOnPath pointAlong(const Scenario& scenario, std::span<const Position> path, double share);

} // namespace routewright::roads
