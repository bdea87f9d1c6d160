#include "solver/scheduling/course.h"

namespace routewright::scheduling {

void Course::lay(const Truck& truck, PathFinder& finder, std::span<const int> stops) {
    truck_ = &truck;
    nodes_ = truck.nodesOf(stops);
    stages_.resize(std::max(stages_.size(), nodes_.size()));
    for (size_t index = 0; index < passageCount(); ++index) {
        stages_[index].paths = finder.best(nodes_[index].place, nodes_[index + 1].place);
    }
    hasAllTails_ = false;
}

void Course::findTails(size_t width, const std::function<bool(int)>& isStopped) {
    hasAllTails_ = true;
    stages_[passageCount()].tails.clear();
    stages_[passageCount()].tails.offer(*truck_, {}, tailAtEnd(*truck_));
    for (size_t index = passageCount(); index-- > 0;) {
        auto& [paths, tails] = stages_[index];
        tails.clear();
        for (const Priced<BackwardLabel>& tail : stages_[index + 1].tails.labels()) {
            if (isStopped(static_cast<int>(paths.size()))) {
                hasAllTails_ = false;
                stages_[0].tails.clear();
                return;
            }
            offerLonger(*truck_, nodes_[index], paths, nodes_[index + 1], tail, tails);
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
        cost += stage.paths.empty() ? Cost::unlimited() : stage.paths.front().cost;
    }
    return cost;
}

Cost Course::leastRest(size_t index, const ForwardLabel& head) const {
    Cost least = Cost::unlimited();
    for (const auto& [cost, tail] : stages_[index].tails.labels()) {
        if (cost >= least) {
            break;
        }
        if (const int layovers = layoversToMeet(*truck_, head, tail); layovers >= 0) {
            least = min(least, cost + truck_->layoverCost * layovers);
        }
    }
    return least;
}

} // namespace routewright::scheduling
