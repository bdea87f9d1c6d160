#include "models/longhaul/scheduling/reach.h"

#include <queue>

#include <ranges>

namespace routewright::longhaul {

bool isAsGood(const Way& a, const Way& b, Energy battery) {
    constexpr Duration sameTime(1e-9);
    const Energy mostUsed = battery - b.energyIn;
    return a.cost <= b.cost + Cost(1e-10) && a.energyIn <= b.energyIn && a.energyOut <= b.energyOut &&
           a.driving <= b.driving + sameTime && a.elapsed() <= b.elapsed() + sameTime &&
           a.elapsed() + a.pace * mostUsed <= b.elapsed() + b.pace * mostUsed + sameTime;
}

Reach::Reach(ChargingNetwork& network, int origin) : byRecharger_(network.truck().rechargers.size()) {
    struct Arrival {
        Way way; ///< Without its last call.
        int recharger;
    };
    const auto isLater = [](const Arrival& a, const Arrival& b) { return a.way.elapsed() > b.way.elapsed(); };
    std::priority_queue<Arrival, std::vector<Arrival>, decltype(isLater)> queue(isLater);
    const auto isBeaten = [&](const Arrival& arrival) {
        return std::ranges::any_of(byRecharger_[arrival.recharger] | std::views::reverse, [&](const Way& other) {
            return isAsGood(other, arrival.way, network.truck().battery);
        });
    };
    const auto goOn = [&](const Way& way, std::span<const ChargingNetwork::Link> links) {
        for (const ChargingNetwork::Link& link : links) {
            if (const Arrival arrival{network.chargedAt(way, link), link.recharger}; !isBeaten(arrival)) {
                queue.push(arrival);
            }
        }
    };
    goOn({}, network.linksFromPlace(origin));
    while (!queue.empty()) {
        Arrival arrival = queue.top();
        queue.pop();
        if (!isBeaten(arrival)) {
            Way& way = arrival.way;
            way.last = &refills_.emplace_back(arrival.recharger, way.recharges() ? way.last->count + 1 : 1, way.last);
            byRecharger_[arrival.recharger].push_back(way);
            goOn(way, network.linksFrom(arrival.recharger));
        }
    }
}

} // namespace routewright::longhaul
