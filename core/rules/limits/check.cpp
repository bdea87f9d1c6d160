#include "check/route_under_check.h"
#include "domain/headings.h"
#include "domain/wording.h"
#include "rules/all.h"
#include "travel/travel.h"

#include <fmt/core.h>

#include <ranges>

namespace routewright::checking {
namespace {

std::string driversHeading(const Scenario& scenario, std::string_view column) {
    return headingOf(TableKind::Drivers, scenario.tables.find(TableKind::Drivers), column);
}

void checkStops(const RouteUnderCheck& check) {
    if (const int stops = check.figures().deliveries; stops > check.driver().maxStops) {
        check.violate("max_stops", -1,
                      fmt::format("it has {} stops, and the limit is {}.", stops, check.driver().maxStops));
    }
}

std::string stopsLacking(const Scenario& scenario, const RouteFigures& route, const Job& /*job*/) {
    return route.deliveries < scenario.drivers[route.driver].maxStops
               ? ""
               : "1 more " + driversHeading(scenario, "max_stops");
}

void checkDistance(const RouteUnderCheck& check) {
    const DistanceUnit unit = check.scenario().settings.distanceUnit;
    if (const Distance limit = check.driver().maxDistance; check.figures().distance > limit + distanceTolerance) {
        check.violate("max_distance", -1,
                      fmt::format("it drives {}, and the limit is {}.", distanceText(check.figures().distance, unit),
                                  distanceText(limit, unit)));
    }
}

/// Unlimited where there is no road. None stands for the end of a route that does not return.
Distance lengthOf(const Scenario& scenario, const Driver& driver, int from, std::optional<int> to) {
    return to ? legBetween(scenario, driver.mobility, from, *to).value_or(Leg{Distance::unlimited(), {}}).distance
              : Distance();
}

/// From a place through the job to another, with no recharge.
Distance lengthThrough(const Scenario& scenario, const Driver& driver, int from, const Job& job,
                       std::optional<int> to) {
    const int first = job.pickup.value_or(job.delivery).place;
    return lengthOf(scenario, driver, from, first) + lengthOf(scenario, driver, first, job.delivery.place) +
           lengthOf(scenario, driver, job.delivery.place, to);
}

void findLongTrip(const LoneJob& lone, Obstacles& found) {
    const auto& [scenario, job, driver, row, electric] = lone;
    // A way by a recharger or a depot may be the shorter, and the direct one then shows nothing.
    const bool mayBeShorter =
        (driver.isElectric() || (driver.isOccasional() && job.pickup)) && !detoursNeverPay(scenario);
    if (!driver.maxDistance.isLimited() || mayBeShorter) {
        return;
    }
    const bool loadsOnTheWay = driver.isOccasional() && !job.pickup;
    Distance least = loadsOnTheWay ? Distance::unlimited()
                                   : lengthThrough(scenario, driver, driver.startPlace, job, driver.endPlace);
    for (int depot = 0; loadsOnTheWay && depot < std::ssize(scenario.depots); ++depot) {
        if (const int place = scenario.depots[depot].place; job.isStockedAt(depot)) {
            least = min(least, lengthOf(scenario, driver, driver.startPlace, place) +
                                   lengthThrough(scenario, driver, place, job, driver.endPlace));
        }
    }
    if (least.isLimited() && least > driver.maxDistance + distanceTolerance) {
        const std::string column = driversHeading(scenario, "max_distance");
        const DistanceUnit unit = scenario.settings.distanceUnit;
        const bool mayRecharge = driver.consumption * least > driver.battery;
        found.push_back({Obstacle::Kind::Range, (least - driver.maxDistance).value,
                         fmt::format("the trip is {} long, and {} is {}.", distanceText(least, unit), column,
                                     distanceText(driver.maxDistance, unit)),
                         mayRecharge ? fmt::format("Clear the {} of {}.", column, inQuotes(driver.id))
                                     : fmt::format("Raise the {} of {} to {}.", column, inQuotes(driver.id),
                                                   roundedUpText(least.value))});
    }
}

/// By the shortest detour to the door, whatever else that breaks.
std::string distanceLacking(const Scenario& scenario, const RouteFigures& route, const Job& job) {
    const Driver& driver = scenario.drivers[route.driver];
    if (!driver.maxDistance.isLimited()) {
        return {};
    }
    const int door = job.delivery.place;
    Distance detour =
        driver.endPlace ? Distance::unlimited() : lengthOf(scenario, driver, route.events.back().place, door);
    for (const auto& [from, to] : route.events | std::views::transform(&EventFigures::place) | std::views::pairwise) {
        detour = min(detour, lengthOf(scenario, driver, from, door) + lengthOf(scenario, driver, door, to) -
                                 lengthOf(scenario, driver, from, to));
    }
    const Distance over = route.distance + detour - driver.maxDistance;
    return over > distanceTolerance && over.isLimited()
               ? fmt::format("{} more {}", roundedUpText(over.value), driversHeading(scenario, "max_distance"))
               : "";
}

} // namespace

constinit const Checks stopChecks{.route = checkStops, .lacks = stopsLacking};
constinit const Checks distanceChecks{.route = checkDistance, .obstacles = findLongTrip, .lacks = distanceLacking};

} // namespace routewright::checking
