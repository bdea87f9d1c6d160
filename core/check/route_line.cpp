#include "check/route_line.h"

#include "roads/paths.h"

namespace routewright {

DrivenLine lineOf(const Scenario& scenario, const RouteFigures& route, bool mayWait) {
    if (mayWait && !route.events.empty()) {
        std::vector<int> places(route.events.size());
        std::ranges::transform(route.events, places.begin(), &EventFigures::place);
        roads::askForPaths(scenario, route.events.back().profile, places);
    }
    DrivenLine line;
    size_t passed = 1; // Of the leg's points. Layovers cut it into parts.
    for (size_t index = 0; index < route.events.size(); ++index) {
        const EventFigures& event = route.events[index];
        if (index > 0 && scenario.hasPaths()) {
            const bool isOnTheWay = event.along > 0;
            const std::vector<Position> path = roads::pathBetween(
                scenario, event.profile, route.events[index - 1].place, isOnTheWay ? event.nextPlace : event.place);
            const size_t reached =
                std::max(passed, isOnTheWay ? roads::pointAlong(scenario, path, event.along).next : path.size() - 1);
            for (; passed < reached; ++passed) {
                line.points.push_back(path[passed]);
            }
            passed = isOnTheWay ? passed : 1;
        }
        line.pointOfEvent.push_back(line.points.size());
        line.points.push_back(positionOf(scenario, event));
    }
    return line;
}

} // namespace routewright
