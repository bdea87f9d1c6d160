#include "check/route_under_check.h"
#include "domain/wording.h"
#include "travel/traffic.h"
#include "travel/travel.h"

#include <fmt/core.h>

namespace routewright::checking {
namespace {

Leg checkedLeg(const RouteUnderCheck& check, int origin, int event) {
    const Scenario& scenario = check.scenario();

    const Place& from = scenario.places[origin];
    const int target = check.figures().events[event].place;
    const std::optional<Leg> road = legBetween(scenario, check.driver().mobility, origin, target);
    if (!road) {
        check.violate("no_road", event, fmt::format("there is no road from {}.", inQuotes(from.key)));
    }
    return road.value_or(Leg{});
}

/// From one event to another, with only pauses on the road between them.
void followLeg(const RouteUnderCheck& check, int first, int last) {
    const std::vector<Event>& events = check.route().events;
    RouteFigures& route = check.figures();
    const int origin = route.events[first].place;
    const Leg leg = checkedLeg(check, origin, last);
    Way left =
        wayOf(check.scenario(), route.day, check.driver().mobility, origin, route.events[last].place, leg.duration);
    Duration waited;
    for (int event = first + 1; event <= last; ++event) {
        EventFigures& here = route.events[event];
        here.profile = check.driver().mobility.profile;
        const Duration leaves(events[event - 1].end);
        const Duration starts(events[event].start);
        const Duration whole = left.timeFrom(leaves);
        const Duration driven = event == last ? whole : min(whole, positivePart(starts - leaves));
        left = driven < whole ? left.after(leaves, driven) : Way();
        route.driving += driven;
        here.arrival = leaves + driven;
        if (starts < here.arrival - timeTolerance) {
            check.violate(
                "travel_time", event,
                fmt::format("it starts {} before the vehicle can be there.", durationText(here.arrival - starts)));
        }
        here.wait = positivePart(starts - here.arrival);
        waited += here.wait;
        const double along = left.ground > Duration() ? 1 - (left.ground / leg.duration) : 1;
        here.distance = route.distance + leg.distance * along;
        if (event < last) {
            here.place = origin;
            here.nextPlace = route.events[last].place;
            here.along = along;
        }
    }
    if (waited > timeTolerance && check.scenario().settings.waiting == Waiting::Forbidden) {
        check.violate("waiting", last, fmt::format("the vehicle waits {}, which is forbidden.", durationText(waited)));
    }
    route.waiting += waited;
    route.distance += leg.distance;
}

} // namespace

void checkTravel(const RouteUnderCheck& check) {
    const std::vector<Event>& events = check.route().events;
    check.figures().events[0].arrival = Duration(events[0].start);
    for (int event = 1, previous = 0; event < check.eventCount(); ++event) {
        if (!events[event].isOnTheRoad()) {
            followLeg(check, previous, event);
            previous = event;
        }
    }
}

} // namespace routewright::checking
