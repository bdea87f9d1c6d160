#include "models/longhaul/scheduling/way_finder.h"

namespace routewright::longhaul {

std::vector<Way> WayFinder::find(int from, int to) {
    const Truck& truck = network_.truck();
    std::vector<Way> all;
    if (const std::optional<Way> way = network_.direct(from, to)) {
        all.push_back(*way);
    }
    for (int recharger = 0; recharger < std::ssize(truck.rechargers); ++recharger) {
        if (const std::optional<Way> leg = network_.lastLeg(recharger, to)) {
            for (const Way& way : reachOf(from).waysTo(recharger)) {
                all.push_back(finished(way, *leg));
            }
        }
    }
    std::ranges::stable_sort(all, {}, &Way::cost);
    std::vector<Way> ways;
    for (const Way& way : all) {
        const auto beats = [&](const Way& other) { return other.recharges() && isAsGood(truck, other, way); };
        if (!way.recharges() || std::ranges::none_of(ways, beats)) {
            ways.push_back(way);
        }
    }
    size_ += 1 + ways.size();
    return ways;
}

const Reach& WayFinder::reachOf(int origin) {
    std::shared_ptr<const Reach>& reach = reaches_[origin];
    if (!reach) {
        reach = store_->reachOf(network_, origin);
        size_ += reach->size();
    }
    return *reach;
}

void WayFinder::tidy() {
    constexpr size_t mostKept = 1'500'000;
    if (size_ > mostKept) {
        ways_.clear();
        reaches_.clear();
        size_ = 0;
    }
}

bool hasFewWays(const Scenario& scenario, const Truck& truck) {
    constexpr size_t mostFromAPlace = 3000;
    constexpr size_t mostOfAPair = 400;
    std::vector places{truck.start.place};
    for (size_t stop = 0; stop < truck.halts.size(); stop += 1 + (truck.halts.size() / 4)) {
        places.push_back(truck.halts[stop].place);
    }
    ChargingNetwork network(scenario, truck);
    ReachStore store;
    WayFinder finder(scenario, truck, store);
    return std::ranges::all_of(places, [&](int from) {
        return Reach(network, from, mostFromAPlace).size() < mostFromAPlace &&
               std::ranges::all_of(places, [&](int to) { return finder.best(from, to).size() < mostOfAPair; });
    });
}

} // namespace routewright::longhaul
