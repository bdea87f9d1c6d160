#include "models/longhaul/scheduling/course.h"

#include <ranges>

namespace routewright::longhaul {

void Course::lay(const Truck& truck, WayFinder& finder, std::span<const int> stops) {
    truck_ = &truck;
    finder_ = &finder;
    halts_ = truck.haltsOf(stops);
    stages_.resize(std::max(stages_.size(), halts_.size()));

    stages_[passageCount()] = {};
    stages_[passageCount()].tails.offer(truck, {}, tailAtEnd(truck));
    for (size_t index = passageCount(); index-- > 0;) {
        Stage& stage = stages_[index];
        const Stage& next = stages_[index + 1];
        const Halt& from = halts_[index];
        const Halt& to = halts_[index + 1];
        const std::span<const Way> best = finder.best(from.place, to.place);
        extend(truck, from, best, to, next.tails.labels(), stage.tails);
        stage.ways = finder.distinct(from.place, to.place);
        const bool minds = truck.mindsWaiting && !best.empty();
        stage.lateEnough =
            minds ? wantedAt(index + 1) - from.service - std::ranges::min(best | std::views::transform(&Way::elapsed))
                  : -never;
        stage.mustPassTimeLater = next.mustPassTimeLater || to.window.latest < next.lateEnough;
    }
}

Cost Course::leastRest(size_t index, const LooseHead& head) const {
    const Head hopeful = mostHopeful(*truck_, head);
    for (const auto& [cost, tail] : stages_[index].tails.labels()) {
        if (meet(*truck_, hopeful, tail)) {
            return cost;
        }
    }
    return Cost::unlimited();
}

} // namespace routewright::longhaul
