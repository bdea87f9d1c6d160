#include "models/longhaul/scheduling/course.h"

namespace routewright::longhaul {

void Course::lay(const Truck& truck, WayFinder& finder, std::span<const int> stops) {
    truck_ = &truck;
    halts_ = truck.haltsOf(stops);
    stages_.resize(std::max(stages_.size(), halts_.size()));
    for (size_t index = 0; index < passageCount(); ++index) {
        stages_[index].ways = finder.best(halts_[index].place, halts_[index + 1].place);
    }
    hasAllTails_ = false;
}

void Course::findTails(size_t width, const std::function<bool(int)>& isStopped) {
    hasAllTails_ = true;
    stages_[passageCount()].tails.clear();
    stages_[passageCount()].tails.offer(*truck_, {}, tailAtEnd(*truck_));
    for (size_t index = passageCount(); index-- > 0;) {
        auto& [ways, tails] = stages_[index];
        tails.clear();
        for (const Priced<Tail>& tail : stages_[index + 1].tails.labels()) {
            if (isStopped(static_cast<int>(ways.size()))) {
                hasAllTails_ = false;
                stages_[0].tails.clear();
                return;
            }
            offerLonger(*truck_, halts_[index], ways, halts_[index + 1], tail, tails);
        }
        if (tails.labels().size() > width) {
            hasAllTails_ = false;
            tails.spreadTo(width);
        }
    }
}

Cost Course::leastDriving() const {
    Cost cost;
    for (const Stage& stage : std::span(stages_).first(passageCount())) {
        cost += stage.ways.empty() ? Cost::unlimited() : stage.ways.front().cost;
    }
    return cost;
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
