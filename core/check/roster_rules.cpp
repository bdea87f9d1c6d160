#include "check/route_under_check.h"
#include "domain/wording.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>

namespace routewright::checking {

void checkRoster(const Scenario& scenario, const Plan& plan, Audit& audit) {
    if (scenario.days.size() < 2) {
        return;
    }
    std::map<std::pair<int, int>, std::vector<int>> routesByDriver;
    for (int route = 0; route < std::ssize(plan.routes); ++route) {
        if (const RouteFigures& figures = audit.routes[route];
            !figures.events.empty() && !scenario.drivers[figures.driver].isThirdParty) {
            routesByDriver[{figures.driver, plan.routes[route].unit}].push_back(route);
        }
    }
    const auto dayOf = [&](int route) { return audit.routes[route].day; };
    const auto leaves = [&](int route) {
        return scenario.dayStarts[dayOf(route)] + Duration(plan.routes[route].events.front().start);
    };
    const auto ends = [&](int route) {
        return scenario.dayStarts[dayOf(route)] + Duration(plan.routes[route].events.back().end);
    };
    for (auto& [driver, routes] : routesByDriver) {
        std::ranges::stable_sort(routes, {}, [&](int route) { return std::pair(leaves(route), ends(route)); });
        int lastToEnd = routes.front();
        for (const int route : routes) {
            // Two routes of one day break a rule of their own.
            if (const Duration overlap = ends(lastToEnd) - leaves(route);
                overlap > timeTolerance && dayOf(lastToEnd) != dayOf(route)) {
                RouteUnderCheck(scenario, plan, route, audit)
                    .violate("fleet", 0,
                             fmt::format("the driver is out for another {} on the route of day {}.",
                                         durationText(overlap), inQuotes(scenario.days[dayOf(lastToEnd)])));
            }
            lastToEnd = ends(route) > ends(lastToEnd) ? route : lastToEnd;
        }
    }
}

} // namespace routewright::checking
