#include "check/haul_figures.h"

#include "check/route_under_check.h"

#include <algorithm>
#include <tuple>
#include <utility>

namespace routewright {

std::optional<double> co2Of(const Scenario& scenario, const RouteFigures& route) {
    return scenario.drivers[route.driver].co2PerDistance.transform(
        [&](double rate) { return rate * route.distance.value; });
}

std::array<HaulierShare, 3> sharesOf(const Scenario& scenario, const Plan& plan, const Audit& audit) {
    std::array<HaulierShare, 3> shares{};
    for (const RouteFigures& route : audit.routes) {
        HaulierShare& share = shares[std::to_underlying(scenario.drivers[route.driver].isElectric() ? Haulier::Electric
                                                                                                    : Haulier::Diesel)];
        share.cost += route.costs.spent();
        share.distance += route.distance;
        share.shipments += route.deliveries;
        share.energy += route.energyUsed;
        share.energyCost += route.costs.energy;
        if (const std::optional<double> co2 = co2Of(scenario, route)) {
            share.co2 = share.co2.value_or(0) + *co2;
        }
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
    return Duration(here.energy.value / driver.powerAt(scenario.rechargers[*here.recharger]).value);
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
    // Recharger, time, trucks more, route and event. One that leaves makes room for one that comes.
    std::vector<std::tuple<int, Duration, int, int, int>> changes;
    for (size_t index = 0; index < plan.routes.size(); ++index) {
        const RouteFigures& route = audit.routes[index];
        for (size_t event = 0; event < route.events.size(); ++event) {
            if (const std::optional<int> recharger = route.events[event].recharger) {
                const Event& visit = plan.routes[index].events[event];
                RechargerUse& use = uses[*recharger];
                use.visits += event > 0 && route.events[event - 1].recharger == recharger ? 0 : 1;
                use.energy += route.events[event].energy;
                use.charging += chargingAt(scenario, route, event);
                use.parked += parkedAt(scenario, plan.routes[index], route, event);
                use.cost += scenario.rechargers[*recharger].price * route.events[event].energy;
                const Duration comes = scenario.dayStarts[route.day] + Duration(visit.start);
                const Duration goes = comes + Duration(visit.end - visit.start) - checking::timeTolerance;
                changes.emplace_back(*recharger, comes, +1, index, event);
                changes.emplace_back(*recharger, goes, -1, index, event);
            }
        }
    }
    std::ranges::sort(changes);
    for (int trucks = 0; const auto& [recharger, time, more, route, event] : changes) {
        trucks += more;
        if (RechargerUse& use = uses[recharger]; trucks > use.mostAtOnce) {
            use.mostAtOnce = trucks;
            use.lastToCome = {route, event};
        }
    }
    return uses;
}

} // namespace routewright
