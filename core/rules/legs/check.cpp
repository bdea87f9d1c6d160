#include "check/route_under_check.h"
#include "domain/wording.h"
#include "rules/all.h"

#include <fmt/core.h>

namespace routewright::checking {
namespace {

void checkLegs(const RouteUnderCheck& check) {
    const Settings& settings = check.scenario().settings;
    const std::vector<EventFigures>& events = check.figures().events;
    const auto isDepot = [&](int event) { return check.scenario().places[events[event].place].isDepot; };
    for (int event = 1, previous = 0; event < check.eventCount(); ++event) {
        if (check.route().events[event].isOnTheRoad()) {
            continue;
        }
        if (const Distance length = events[event].distance - events[previous].distance;
            length > settings.maxLeg + distanceTolerance && !isDepot(previous) && !isDepot(event)) {
            check.violate("max_leg", event,
                          fmt::format("the leg is {} long, and the limit is {}.",
                                      distanceText(length, settings.distanceUnit),
                                      distanceText(settings.maxLeg, settings.distanceUnit)));
        }
        previous = event;
    }
}

} // namespace

constinit const Checks legChecks{.route = checkLegs};

} // namespace routewright::checking
