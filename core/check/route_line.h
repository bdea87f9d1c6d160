#pragma once

#include "check/audit.h"

#include <span>

namespace routewright {

/// A route as a line on the map: along the roads if the scenario has them.
struct DrivenLine {
    std::vector<Position> points;
    std::vector<size_t> pointOfEvent;

    /// From the event before to this one, both included.
    [[nodiscard]] std::span<const Position> wayTo(size_t event) const {
        return std::span(points).subspan(pointOfEvent[event - 1], pointOfEvent[event] - pointOfEvent[event - 1] + 1);
    }
};

/// Unless it `mayWait` for an OSRM server, legs that this has not yet been asked about are straight.
[[nodiscard]] DrivenLine lineOf(const Scenario& scenario, const RouteFigures& route, bool mayWait = true);

} // namespace routewright
