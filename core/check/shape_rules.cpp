#include "check/route_under_check.h"
#include "domain/wording.h"

#include <fmt/core.h>

namespace routewright::checking {

void checkShape(const RouteUnderCheck& check) {
    const Driver& driver = check.driver();
    const std::vector<Event>& events = check.route().events;
    const std::vector<Place>& places = check.scenario().places;
    RouteFigures& figures = check.figures();
    const int last = check.eventCount() - 1;

    if (events[0].kind != EventKind::Start || figures.events[0].place != driver.startPlace) {
        check.violate("shape", 0, fmt::format("the route must start at {}.", inQuotes(places[driver.startPlace].key)));
    }
    if (driver.endPlace && (events[last].kind != EventKind::End || figures.events[last].place != *driver.endPlace)) {
        check.violate("shape", last, fmt::format("the route must end at {}.", inQuotes(places[*driver.endPlace].key)));
    }
    if (!driver.endPlace && events[last].kind != EventKind::Deliver) {
        check.violate("shape", last, "the driver does not return, so the route must end with a delivery.");
    }
    for (int event = 0; event <= last; ++event) {
        const EventKind kind = events[event].kind;
        if ((kind == EventKind::Start && event != 0) || (kind == EventKind::End && event != last)) {
            check.violate("shape", event, "a route does not call at a depot on its way.");
        }
        figures.deliveries += kind == EventKind::Deliver ? 1 : 0;
    }
    if (figures.deliveries == 0) {
        check.violate("shape", -1, "the route delivers nothing.");
    }
}

} // namespace routewright::checking
