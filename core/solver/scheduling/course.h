#pragma once

#include "solver/scheduling/pareto_set.h"
#include "solver/scheduling/path_finder.h"

#include <functional>

namespace routewright::scheduling {

/// A recharging path and its number of layovers.
struct Move {
    const RechargingPath* path = nullptr;
    int layovers = 0;
};

/// One route's nodes, and what each can know of those after it. Node 0 is the start.
class Course {
public:
    /// It keeps its room from one route to the next.
    void lay(const Truck& truck, PathFinder& finder, std::span<const int> stops);

    /// Works out about so many tails at each node. `isStopped` is told of the work done, and leaves none at the start.
    void findTails(size_t width, const std::function<bool(int)>& isStopped);

    /// False until all tails are found. Those that there are can be driven, but leastRest() is then no bound.
    [[nodiscard]] bool hasAllTails() const { return hasAllTails_; }

    /// Of the cheapest path of each passage.
    [[nodiscard]] Cost leastDriving() const;

    [[nodiscard]] const Truck& truck() const { return *truck_; }
    [[nodiscard]] size_t passageCount() const { return nodes_.size() - 1; }
    [[nodiscard]] const std::vector<Node>& nodes() const { return nodes_; }

    /// From that node to the next.
    [[nodiscard]] std::span<const RechargingPath> paths(size_t index) const { return stages_[index].paths; }

    /// Of the path, its layovers, and lateness at the node that it leads to.
    [[nodiscard]] Cost costOf(size_t index, Move move, const ForwardLabel& arrival) const {
        return move.path->cost + truck_->layoverCost * move.layovers +
               latenessCost(*truck_, arrival, nodes_[index + 1]);
    }

    /// No way on from there costs less.
    [[nodiscard]] Cost leastRest(size_t index) const { return stages_[index].tails.labels().front().cost; }
    [[nodiscard]] Cost leastRest(size_t index, const ForwardLabel& head) const;

private:
    struct Stage {
        std::span<const RechargingPath> paths;
        ParetoSet<BackwardLabel> tails;
    };

    const Truck* truck_ = nullptr;
    std::vector<Node> nodes_;
    std::vector<Stage> stages_;
    bool hasAllTails_ = false;
};

} // namespace routewright::scheduling
