#include "check/haul_figures.h"

#include "check/route_under_check.h"

#include <algorithm>
#include <tuple>
#include <utility>

namespace routewright {

std::array<HaulierShare, 3> sharesOf(const Scenario& scenario, const Plan& plan, const Audit& audit) {
    std::array<HaulierShare, 3> shares{};
    for (const RouteFigures& route : audit.routes) {
        HaulierShare& share = shares[std::to_underlying(scenario.drivers[route.driver].isElectric() ? Haulier::Electric
                                                                                                    : Haulier::Diesel)];
        share.cost += route.costs.spent();
        share.distance += route.distance;
        share.shipments += route.deliveries;
    }
    shares[std::to_underlying(Haulier::Carrier)] = {
        .cost = audit.costs.carriers,
        .shipments = static_cast<int>(std::ranges::count(plan.unserved, Outcome::Outsourced, &Leftover::outcome))};
    return shares;
}

Duration chargingAt(const Scenario& scenario, const RouteFigures& route, size_t event) {
    const Driver& driver = scenario.drivers[route.driver];
    const EventFigures& here = route.events[event];
    if (!here.recharger || !driver.isElectric()) {
        return {};
    }
    return Duration((driver.battery - here.charge).value / scenario.rechargers[*here.recharger].power.value);
}

Duration parkedAt(const Scenario& scenario, const Route& route, const RouteFigures& figures, size_t event) {
    const Event& call = route.events[event];
    const Duration parked = Duration(call.end - call.start) - chargingAt(scenario, figures, event);
    return figures.events[event].recharger && parked > checking::timeTolerance ? parked : Duration();
}

Duration parkedOn(const Scenario& scenario, const Route& route, const RouteFigures& figures) {
    Duration parked;
    for (size_t event = 0; event < figures.events.size(); ++event) {
        parked += parkedAt(scenario, route, figures, event);
    }
    return parked;
}

std::vector<RechargerUse> rechargerUseOf(const Scenario& scenario, const Plan& plan, const Audit& audit) {
    std::vector<RechargerUse> uses(scenario.rechargers.size());
    // Recharger, day, time, and trucks more. One that leaves makes room for one that comes.
    std::vector<std::tuple<int, int, double, int>> changes;
    for (size_t index = 0; index < plan.routes.size(); ++index) {
        const RouteFigures& route = audit.routes[index];
        for (size_t event = 0; event < route.events.size(); ++event) {
            if (const std::optional<int> recharger = route.events[event].recharger) {
                const Event& visit = plan.routes[index].events[event];
                RechargerUse& use = uses[*recharger];
                ++use.visits;
                use.energy += scenario.drivers[route.driver].battery - route.events[event].charge;
                use.charging += chargingAt(scenario, route, event);
                use.parked += parkedAt(scenario, plan.routes[index], route, event);
                changes.emplace_back(*recharger, route.day, visit.start, +1);
                changes.emplace_back(*recharger, route.day, std::max(visit.end, visit.start + 1e-6), -1);
            }
        }
    }
    std::ranges::sort(changes);
    for (int trucks = 0; const auto& [recharger, day, time, more] : changes) {
        trucks += more;
        uses[recharger].mostAtOnce = std::max(uses[recharger].mostAtOnce, trucks);
    }
    return uses;
}

} // namespace routewright
