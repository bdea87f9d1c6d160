#include "models/longhaul/scheduling/course.h"

namespace routewright::longhaul {

void Course::lay(const Truck& truck, WayFinder& finder, std::span<const int> stops) {
    truck_ = &truck;
    halts_ = truck.haltsOf(stops);
    stages_.resize(std::max(stages_.size(), halts_.size()));

    stages_[passageCount()] = {};
    stages_[passageCount()].tails.offer(truck, {}, tailAtEnd(truck));
    for (size_t index = passageCount(); index-- > 0;) {
        Stage& stage = stages_[index];
        const Halt& from = halts_[index];
        const Halt& to = halts_[index + 1];
        stage.ways = finder.best(from.place, to.place);
        extend(truck, from, stage.ways, to, stages_[index + 1].tails.labels(), stage.tails);
    }
}

Cost Course::leastRest(size_t index, const Head& head) const {
    Cost least = Cost::unlimited();
    for (const auto& [cost, tail] : stages_[index].tails.labels()) {
        if (cost >= least) {
            break;
        }
        if (const int layovers = layoversToMeet(*truck_, head, tail); layovers >= 0) {
            least = min(least, cost + truck_->tariff.fixed * layovers);
        }
    }
    return least;
}

} // namespace routewright::longhaul
