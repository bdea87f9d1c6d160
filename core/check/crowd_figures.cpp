#include "check/crowd_figures.h"

namespace routewright {

std::array<FleetShare, 2> fleetSharesOf(const Scenario& scenario, const Audit& audit) {
    std::array<FleetShare, 2> shares{};
    for (const RouteFigures& route : audit.routes) {
        FleetShare& share = scenario.drivers[route.driver].isOccasional() ? shares.back() : shares.front();
        ++share.routes;
        share.jobs += route.deliveries;
        share.distance += route.distance;
        share.cost += route.costs.spent();
    }
    return shares;
}

std::optional<Saving> savingOverRules(const Plan& plan, const Audit& audit) {
    const Cost amount(plan.objectiveByRules.value_or(plan.objective) - plan.objective);
    if (amount < Cost(0.005) || audit.costs.spent() == Cost()) {
        return std::nullopt;
    }
    return Saving{amount, amount / audit.costs.spent()};
}

} // namespace routewright
