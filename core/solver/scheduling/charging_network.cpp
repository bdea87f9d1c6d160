#include "solver/scheduling/charging_network.h"

#include "travel/travel.h"

namespace routewright::scheduling {

std::optional<RechargingPath> ChargingNetwork::direct(int from, int to) const {
    if (to == std::ssize(scenario_->places)) {
        return RechargingPath{};
    }
    const std::optional<Leg> leg = legBetween(*scenario_, truck_->mobility, from, to);
    if (!leg || !isWithinMaxLeg(*scenario_, from, to, leg->distance) ||
        truck_->consumption * leg->distance > truck_->battery + energyRounding) {
        return std::nullopt;
    }
    return RechargingPath{.cost = search::travelCost(truck_->tariff, *leg),
                          .driving = leg->duration,
                          .energyIn = truck_->consumption * leg->distance};
}

std::vector<ChargingNetwork::Link> ChargingNetwork::linksFromPlace(int place) const {
    std::vector<Link> links;
    for (int index = 0; index < std::ssize(truck_->rechargers); ++index) {
        const int target = truck_->rechargers[index].place;
        if (const std::optional<RechargingPath> leg = target != place ? direct(place, target) : std::nullopt) {
            links.push_back({index, *leg});
        }
    }
    return links;
}

std::span<const ChargingNetwork::Link> ChargingNetwork::linksFrom(int recharger) {
    std::optional<std::vector<Link>>& links = links_[recharger];
    return links ? *links : links.emplace(linksFromPlace(truck_->rechargers[recharger].place));
}

std::optional<RechargingPath> ChargingNetwork::lastLeg(int recharger, int target) const {
    return target == std::ssize(scenario_->places) ? std::nullopt : direct(truck_->rechargers[recharger].place, target);
}

RechargingPath ChargingNetwork::chargedAt(RechargingPath path, const Link& link) const {
    const Rate<Duration, Energy> pace = paceOf(truck_->rechargers[link.recharger]);
    if (!path.recharges()) {
        path.energyIn = link.leg.energyIn;
        path.pace = pace;
    }
    path.cost += link.leg.cost;
    path.driving += link.leg.driving;
    path.charging += pace * link.leg.energyIn;
    return path;
}

} // namespace routewright::scheduling
