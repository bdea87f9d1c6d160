#include "check/haul_figures.h"
#include "check/route_under_check.h"
#include "domain/wording.h"
#include "rules/all.h"

#include <fmt/core.h>

namespace routewright::checking {
namespace {

void checkPlugs(const Scenario& scenario, const Plan& plan, Audit& audit) {
    if (!rules::plugs.isIn(scenario)) {
        return;
    }
    for (const auto& [recharger, use] : std::views::zip(scenario.rechargers, rechargerUseOf(scenario, plan, audit))) {
        if (use.mostAtOnce > recharger.plugs) {
            RouteUnderCheck(scenario, plan, use.lastToCome.route, audit)
                .violate("plugs", use.lastToCome.event,
                         fmt::format("{} are there at once, and it has {}.", counted(use.mostAtOnce, "vehicle"),
                                     counted(recharger.plugs, "plug")));
        }
    }
}

} // namespace

constinit const Checks plugChecks{.plan = checkPlugs};

} // namespace routewright::checking
