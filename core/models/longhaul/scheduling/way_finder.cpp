#include "models/longhaul/scheduling/way_finder.h"

namespace routewright::longhaul {

WayFinder::Ways WayFinder::find(int from, int to) {
    const Truck& truck = network_.truck();
    std::vector<Way> all;
    if (const std::optional<Way> way = network_.direct(from, to)) {
        all.push_back(*way);
    }
    for (int recharger = 0; recharger < std::ssize(truck.rechargers); ++recharger) {
        if (const std::optional<Way> leg = network_.lastLeg(recharger, to)) {
            for (const Way& way : reach(from, {}, {}).waysTo(recharger)) {
                all.push_back(finished(way, *leg));
            }
        }
    }
    std::ranges::stable_sort(all, {}, &Way::cost);
    Ways ways;
    for (const Way& way : all) {
        const auto beats = [&](const Way& other) { return other.recharges() && isAsGood(other, way, truck.battery); };
        if (!way.recharges() || std::ranges::none_of(ways.best, beats)) {
            ways.best.push_back(way);
        }
    }
    ways.distinct = truck.mayPassTimeCharging() ? std::move(all) : std::vector<Way>();
    size_ += 1 + ways.best.size() + ways.distinct.size();
    return ways;
}

const Reach& WayFinder::reach(int origin, Duration lasting, Reach::Size size, const std::function<bool()>& mustStop) {
    // In steps, so that other routes can use what is found.
    Duration step = lasting > Duration() ? Duration(120) : Duration();
    while (step < lasting) {
        step = step * 1.5;
    }
    std::unique_ptr<Reach>& reach = reaches_[{origin, step, size}];
    if (!reach) {
        reach = std::make_unique<Reach>(network_, origin, step, size, mustStop);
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

} // namespace routewright::longhaul
