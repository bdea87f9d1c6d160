#include "solver/scheduling/path_finder.h"

namespace routewright::scheduling {

std::vector<RechargingPath> PathFinder::find(int from, int to) {
    const Truck& truck = network_.truck();
    std::vector<RechargingPath> all;
    if (const std::optional<RechargingPath> path = network_.direct(from, to)) {
        all.push_back(*path);
    }
    for (int recharger = 0; recharger < std::ssize(truck.rechargers); ++recharger) {
        if (const std::optional<RechargingPath> leg = network_.lastLeg(recharger, to)) {
            for (const RechargingPath& path : reachOf(from).pathsTo(recharger)) {
                all.push_back(finished(path, *leg));
            }
        }
    }
    std::ranges::stable_sort(all, {}, &RechargingPath::cost);
    std::vector<RechargingPath> paths;
    for (const RechargingPath& path : all) {
        const auto beats = [&](const RechargingPath& other) {
            return other.recharges() && isAsGood(truck, other, path);
        };
        if (!path.recharges() || std::ranges::none_of(paths, beats)) {
            paths.push_back(path);
        }
    }
    size_ += 1 + paths.size();
    return paths;
}

const Reach& PathFinder::reachOf(int origin) {
    std::shared_ptr<const Reach>& reach = reaches_[origin];
    if (!reach) {
        reach = store_->reachOf(network_, origin);
        size_ += reach->size();
    }
    return *reach;
}

void PathFinder::tidy() {
    constexpr size_t mostKept = 1'500'000;
    if (size_ > mostKept) {
        paths_.clear();
        reaches_.clear();
        size_ = 0;
    }
}

bool hasFewPaths(const Scenario& scenario, const Truck& truck) {
    constexpr size_t mostFromAPlace = 3000;
    constexpr size_t mostOfAPair = 400;
    std::vector places{truck.start.place};
    for (size_t stop = 0; stop < truck.nodes.size(); stop += 1 + (truck.nodes.size() / 4)) {
        places.push_back(truck.nodes[stop].place);
    }
    ChargingNetwork network(scenario, truck);
    ReachStore store;
    PathFinder finder(scenario, truck, store);
    return std::ranges::all_of(places, [&](int from) {
        return Reach(network, from, mostFromAPlace).size() < mostFromAPlace &&
               std::ranges::all_of(places, [&](int to) { return finder.best(from, to).size() < mostOfAPair; });
    });
}

} // namespace routewright::scheduling
