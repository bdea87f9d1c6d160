#include "models/longhaul/scheduling/reach.h"

#include <queue>

namespace routewright::longhaul {

Reach::Reach(ChargingNetwork& network, int origin, size_t mostWays) : byRecharger_(network.truck().rechargers.size()) {
    const Truck& truck = network.truck();
    // Ways that have yet to be taken further, without their last call. To weed them out here keeps the queue short.
    std::vector<std::vector<Way>> open(byRecharger_.size());
    const auto rankOf = [](const Way& way) { return std::pair(way.cost.value, way.elapsed().value); };
    using Entry = std::pair<std::pair<double, double>, int>;
    std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue;
    const auto goOn = [&](const Way& from, std::span<const ChargingNetwork::Link> links) {
        for (const ChargingNetwork::Link& link : links) {
            const Way way = network.chargedAt(from, link);
            const auto beats = [&](const Way& other) { return isAsGood(truck, other, way); };
            std::vector<Way>& rivals = open[link.recharger];
            if (std::ranges::none_of(byRecharger_[link.recharger], beats) && std::ranges::none_of(rivals, beats)) {
                std::erase_if(rivals, [&](const Way& other) { return isAsGood(truck, way, other); });
                rivals.push_back(way);
                queue.emplace(rankOf(way), link.recharger);
            }
        }
    };
    goOn({}, network.linksFromPlace(origin));
    while (!queue.empty() && size() < mostWays) {
        const auto [rank, recharger] = queue.top();
        queue.pop();
        if (const auto found = std::ranges::find(open[recharger], rank, rankOf); found != open[recharger].end()) {
            Way way = *found;
            open[recharger].erase(found);
            way.last = &refills_.emplace_back(recharger, way.recharges() ? way.last->count + 1 : 1, way.last);
            byRecharger_[recharger].push_back(way);
            goOn(way, network.linksFrom(recharger));
        }
    }
}

} // namespace routewright::longhaul
