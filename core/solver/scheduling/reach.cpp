#include "solver/scheduling/reach.h"

#include <queue>

namespace routewright::scheduling {

Reach::Reach(ChargingNetwork& network, int origin, size_t mostPaths) : byRecharger_(network.truck().rechargers.size()) {
    const Truck& truck = network.truck();
    // Paths that have yet to be taken further, without their last call. To weed them out here keeps the queue short.
    std::vector<std::vector<RechargingPath>> open(byRecharger_.size());
    const auto rankOf = [](const RechargingPath& path) { return std::pair(path.cost.value, path.elapsed().value); };
    using Entry = std::pair<std::pair<double, double>, int>;
    std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue;
    const auto goOn = [&](const RechargingPath& from, std::span<const ChargingNetwork::Link> links) {
        for (const ChargingNetwork::Link& link : links) {
            const RechargingPath path = network.chargedAt(from, link);
            const auto beats = [&](const RechargingPath& other) { return isAsGood(truck, other, path); };
            std::vector<RechargingPath>& rivals = open[link.recharger];
            if (std::ranges::none_of(byRecharger_[link.recharger], beats) && std::ranges::none_of(rivals, beats)) {
                std::erase_if(rivals, [&](const RechargingPath& other) { return isAsGood(truck, path, other); });
                rivals.push_back(path);
                queue.emplace(rankOf(path), link.recharger);
            }
        }
    };
    goOn({}, network.linksFromPlace(origin));
    while (!queue.empty() && size() < mostPaths) {
        const auto [rank, recharger] = queue.top();
        queue.pop();
        if (const auto found = std::ranges::find(open[recharger], rank, rankOf); found != open[recharger].end()) {
            RechargingPath path = *found;
            open[recharger].erase(found);
            path.last = &refills_.emplace_back(recharger, path.recharges() ? path.last->count + 1 : 1, path.last);
            byRecharger_[recharger].push_back(path);
            goOn(path, network.linksFrom(recharger));
        }
    }
}

} // namespace routewright::scheduling
