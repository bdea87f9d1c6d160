#include "check/route_under_check.h"
#include "domain/wording.h"

#include <fmt/core.h>

namespace routewright::checking {
namespace {

void divideIntoTrips(const RouteUnderCheck& check) {
    std::vector<TripFigures>& trips = check.figures().trips;
    for (int event = 0; event < check.eventCount(); ++event) {
        if (event == 0 || check.route().events[event].kind == EventKind::Reload) {
            trips.push_back({.firstEvent = event, .loadingEvent = event});
        }
        trips.back().endEvent = event + 1;
    }
}

void checkLoadings(const RouteUnderCheck& check) {
    RouteFigures& figures = check.figures();
    figures.depot = check.driver().homeDepot;
    for (int event = 0; event < check.eventCount(); ++event) {
        if (check.route().events[event].kind != EventKind::Load) {
            continue;
        }
        if (figures.depot) {
            check.violate("shape", event,
                          check.driver().isOccasional() ? "the driver has loaded already."
                                                        : "only an occasional driver loads on the way.");
        } else {
            figures.depot = figures.events[event].depot;
            figures.trips.front().loadingEvent = event;
        }
    }
}

} // namespace

void checkShape(const RouteUnderCheck& check) {
    const Driver& driver = check.driver();
    const std::vector<Event>& events = check.route().events;
    const std::vector<Place>& places = check.scenario().places;
    RouteFigures& figures = check.figures();
    const int last = check.eventCount() - 1;
    const auto nameOf = [&](int place) { return inQuotes(places[place].isDepot ? places[place].key : driver.id); };

    if (events[0].kind != EventKind::Start || figures.events[0].place != driver.startPlace) {
        check.violate("shape", 0, fmt::format("the route must start at {}.", nameOf(driver.startPlace)));
    }
    if (driver.endPlace && (events[last].kind != EventKind::End || figures.events[last].place != *driver.endPlace)) {
        check.violate("shape", last, fmt::format("the route must end at {}.", nameOf(*driver.endPlace)));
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
    divideIntoTrips(check);
    checkLoadings(check);
}

} // namespace routewright::checking
