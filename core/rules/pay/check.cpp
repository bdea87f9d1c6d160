#include "check/route_under_check.h"
#include "rules/all.h"

namespace routewright::checking {
namespace {

void addPay(const RouteUnderCheck& check) {
    RouteFigures& route = check.figures();
    const Tariff& tariff = check.driver().tariff;
    route.costs += {.fixed = tariff.fixed + check.driver().layoverCost() * route.layovers,
                    .distance = tariff.perDistance * route.distance,
                    .hours = tariff.perMinute * (route.driving + route.service),
                    .stops = tariff.perStop * route.deliveries};
    for (int event = 0; event < check.eventCount(); ++event) {
        if (const Job* job = check.deliveryAt(event)) {
            route.costs.revenue += job->revenue;
        }
    }
}

} // namespace

constinit const Checks payChecks{.route = addPay};

} // namespace routewright::checking
