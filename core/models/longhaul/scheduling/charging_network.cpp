#include "models/longhaul/scheduling/charging_network.h"

#include "travel/travel.h"

namespace routewright::longhaul {

std::optional<Way> ChargingNetwork::direct(int from, int to) const {
    if (to == std::ssize(scenario_->places)) {
        return Way{};
    }
    const std::optional<Leg> leg = legBetween(*scenario_, from, to);
    if (!leg || !isWithinMaxLeg(*scenario_, from, to, leg->distance) ||
        truck_->consumption * leg->distance > truck_->battery + energyRounding) {
        return std::nullopt;
    }
    return Way{.cost = search::travelCost(truck_->tariff, *leg),
               .driving = leg->duration,
               .energyIn = truck_->consumption * leg->distance};
}

std::vector<ChargingNetwork::Link> ChargingNetwork::linksFromPlace(int place) const {
    std::vector<Link> links;
    for (int index = 0; index < std::ssize(truck_->rechargers); ++index) {
        const int target = truck_->rechargers[index].place;
        if (const std::optional<Way> leg = target != place ? direct(place, target) : std::nullopt) {
            links.push_back({index, *leg});
        }
    }
    return links;
}

std::span<const ChargingNetwork::Link> ChargingNetwork::linksFrom(int recharger) {
    std::optional<std::vector<Link>>& links = links_[recharger];
    return links ? *links : links.emplace(linksFromPlace(truck_->rechargers[recharger].place));
}

std::optional<Way> ChargingNetwork::lastLeg(int recharger, int target) const {
    return target == std::ssize(scenario_->places) ? std::nullopt : direct(truck_->rechargers[recharger].place, target);
}

Way ChargingNetwork::chargedAt(Way way, const Link& link) const {
    const Rate<Duration, Energy> pace = paceOf(truck_->rechargers[link.recharger]);
    if (!way.recharges()) {
        way.energyIn = link.leg.energyIn;
        way.pace = pace;
    }
    way.cost += link.leg.cost;
    way.driving += link.leg.driving;
    way.charging += pace * link.leg.energyIn;
    return way;
}

} // namespace routewright::longhaul
