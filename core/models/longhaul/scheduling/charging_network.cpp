#include "models/longhaul/scheduling/charging_network.h"

#include "travel/travel.h"

#include <boost/pending/disjoint_sets.hpp>

namespace routewright::longhaul {

ChargingNetwork::ChargingNetwork(const Scenario& scenario, const Truck& truck)
    : scenario_(&scenario), truck_(&truck), slowestPace_(truck.rechargers.size()) {
    boost::disjoint_sets_with_storage<> groups(truck.rechargers.size());
    for (size_t index = 0; index < truck.rechargers.size(); ++index) {
        for (const Link& link : links_.emplace_back(linksFromPlace(truck.rechargers[index].place))) {
            groups.union_set(index, static_cast<size_t>(link.recharger));
        }
        mostLinks_ = std::max(mostLinks_, links_.back().size());
    }
    std::vector<double> slowest(truck.rechargers.size());
    std::vector<int> members(truck.rechargers.size());
    for (size_t index = 0; index < truck.rechargers.size(); ++index) {
        const size_t group = groups.find_set(index);
        slowest[group] = std::max(slowest[group], paceOf(truck.rechargers[index]).value);
        ++members[group];
    }
    for (size_t index = 0; index < truck.rechargers.size(); ++index) {
        const size_t group = groups.find_set(index);
        slowestPace_[index] = {members[group] > 1 ? slowest[group] : 0};
    }
}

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

std::optional<Way> ChargingNetwork::lastLeg(int recharger, int target) const {
    std::optional<Way> leg =
        target == std::ssize(scenario_->places) ? std::nullopt : direct(truck_->rechargers[recharger].place, target);
    if (leg) {
        leg->energyOut = leg->energyIn;
    }
    return leg;
}

void ChargingNetwork::noteDetours(Way& way) const {
    const Rate<Duration, Energy> slowest = slowestPace_[way.last->recharger];
    way.hasDetours = truck_->mayPassTimeCharging() && slowest.value > 0;
    if (way.hasDetours && !truck_->detours.areUniform) {
        way.slowerCharging = positivePart(slowest * (truck_->detours.mostDrain * way.driving) - way.charging);
        way.slowerPace = {slowest.value - way.pace.value};
    }
}

} // namespace routewright::longhaul
