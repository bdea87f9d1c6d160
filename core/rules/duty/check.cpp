#include "check/route_under_check.h"
#include "rules/all.h"

namespace routewright::checking {
namespace {

void addDutyPay(const RouteUnderCheck& check) {
    RouteFigures& route = check.figures();
    const DutyPay& pay = check.driver().dutyPay;
    const Duration ends(check.route().events.back().end);
    route.paid = ends - Duration(check.route().events.front().start) - route.resting;
    route.overtime = pay.overtimeOf(route.paid, ends);
    route.costs += {.duty = pay.perMinute * route.paid,
                    .overtime = pay.overtimeRate * route.overtime,
                    .balance = check.scenario().settings.balanceCostOf(route.paid)};
}

} // namespace

constinit const Checks dutyChecks{.route = addDutyPay};

} // namespace routewright::checking
