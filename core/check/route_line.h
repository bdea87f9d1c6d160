#pragma once

#include "check/audit.h"

#include <span>

namespace routewright {

/// A route as a line on the map: along the streets if the scenario has an extract.
struct DrivenLine {
    std::vector<Position> points;
    std::vector<size_t> pointOfEvent;

    /// From the event before to this one, both included.
    [[nodiscard]] std::span<const Position> wayTo(size_t event) const {
        return std::span(points).subspan(pointOfEvent[event - 1], pointOfEvent[event] - pointOfEvent[event - 1] + 1);
    }
};

[[nodiscard]] DrivenLine lineOf(const Scenario& scenario, const RouteFigures& route);

} // namespace routewright
