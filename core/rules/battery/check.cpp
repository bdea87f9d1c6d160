#include "check/haul_figures.h"
#include "check/route_under_check.h"
#include "domain/wording.h"
#include "rules/all.h"

#include <fmt/core.h>

namespace routewright::checking {
namespace {

void checkBattery(const RouteUnderCheck& check) {
    const Driver& driver = check.driver();
    RouteFigures& route = check.figures();
    Distance filledAt;
    bool isReported = false;
    for (int index = 0; index < check.eventCount(); ++index) {
        const Event& event = check.route().events[index];
        EventFigures& here = route.events[index];
        here.charge = driver.battery - driver.consumption * (here.distance - filledAt);
        if (here.charge < -energyTolerance && !isReported) {
            isReported = true;
            check.violate("battery", index,
                          fmt::format("the battery is {} kWh short of getting there.", numberText(-here.charge.value)));
        }
        if (!here.recharger) {
            continue;
        }
        const Duration needed = chargingAt(check.scenario(), route, index);
        if (!driver.isElectric()) {
            check.violate("recharge", index, "the vehicle has no battery.");
        } else if (Duration(event.end - event.start) < needed - timeTolerance) {
            check.violate("recharge", index, fmt::format("filling the battery takes {}.", durationText(needed)));
        }
        filledAt = here.distance;
        isReported = false;
        ++route.recharges;
        route.charging += needed;
    }
}

void findShortRange(const LoneJob& lone, Obstacles& found) {
    if (const auto shortfall = lone.electric.shortfallOf(lone.row, lone.job)) {
        const Energy needed = lone.driver.consumption * (shortfall->range + shortfall->missing);
        found.push_back({Obstacle::Kind::Range, shortfall->missing.value,
                         "it " + describe(*shortfall, lone.scenario.settings.distanceUnit),
                         fmt::format("Give {} a battery of {} kWh, or add a recharger on the way.",
                                     inQuotes(lone.driver.id), numberText(std::ceil(needed.value)))});
    }
}

} // namespace

constinit const Checks batteryChecks{.route = checkBattery, .obstacles = findShortRange};

} // namespace routewright::checking
