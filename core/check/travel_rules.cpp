#include "check/route_under_check.h"
#include "domain/wording.h"
#include "travel/travel.h"

#include <fmt/core.h>

namespace routewright::checking {

void checkTravel(const RouteUnderCheck& check) {
    const Scenario& scenario = check.scenario();
    const Settings& settings = scenario.settings;
    const std::vector<Event>& events = check.route().events;
    RouteFigures& route = check.figures();
    route.events[0].arrival = Duration(events[0].start);

    for (int event = 1; event < check.eventCount(); ++event) {
        const int origin = route.events[event - 1].place;
        const Place& from = scenario.places[origin];
        EventFigures& here = route.events[event];
        const std::optional<Leg> road = legBetween(scenario, origin, here.place);
        if (!road) {
            check.violate("no_road", event, fmt::format("there is no road from {}.", inQuotes(from.key)));
        }
        const Leg leg = road.value_or(Leg{});
        if (leg.distance > settings.maxLeg + distanceTolerance && !from.isDepot &&
            !scenario.places[here.place].isDepot) {
            check.violate("max_leg", event,
                          fmt::format("the leg is {} long, and the limit is {}.",
                                      distanceText(leg.distance, settings.distanceUnit),
                                      distanceText(settings.maxLeg, settings.distanceUnit)));
        }
        here.arrival = Duration(events[event - 1].end) + leg.duration;
        const Duration idle = Duration(events[event].start) - here.arrival;
        if (idle < -timeTolerance) {
            check.violate("travel_time", event,
                          fmt::format("it starts {} before the vehicle can be there.", durationText(-idle)));
        } else if (idle > timeTolerance && settings.waiting == Waiting::Forbidden) {
            check.violate("waiting", event,
                          fmt::format("the vehicle waits {}, which is forbidden.", durationText(idle)));
        }
        here.wait = positivePart(idle);
        route.waiting += here.wait;
        route.driving += leg.duration;
        route.distance += leg.distance;
        here.distance = route.distance;
    }
}

} // namespace routewright::checking
