#pragma once

#include "models/longhaul/scheduling/front.h"
#include "models/longhaul/scheduling/way_finder.h"

#include <functional>

namespace routewright::longhaul {

/// A way and its number of layovers.
struct Move {
    const Way* way = nullptr;
    int layovers = 0;
};

/// One route's halts, and what each can know of those after it. Halt 0 is the start.
class Course {
public:
    /// It keeps its room from one route to the next.
    void lay(const Truck& truck, WayFinder& finder, std::span<const int> stops);

    /// Works out about so many tails at each halt. `isStopped` is told of the work done, and leaves none at the start.
    void findTails(size_t width, const std::function<bool(int)>& isStopped);

    /// False until all tails are found. Those that there are can be driven, but leastRest() is then no bound.
    [[nodiscard]] bool hasAllTails() const { return hasAllTails_; }

    /// Of the cheapest way of each passage.
    [[nodiscard]] Cost leastDriving() const;

    [[nodiscard]] const Truck& truck() const { return *truck_; }
    [[nodiscard]] size_t passageCount() const { return halts_.size() - 1; }
    [[nodiscard]] const std::vector<Halt>& halts() const { return halts_; }

    /// From that halt to the next.
    [[nodiscard]] std::span<const Way> ways(size_t index) const { return stages_[index].ways; }

    /// Of the way, its layovers, and lateness at the halt that it leads to.
    [[nodiscard]] Cost costOf(size_t index, Move move, const Head& arrival) const {
        return move.way->cost + truck_->tariff.fixed * move.layovers +
               latenessCost(*truck_, arrival, halts_[index + 1]);
    }

    /// No way on from there costs less.
    [[nodiscard]] Cost leastRest(size_t index) const { return stages_[index].tails.labels().front().cost; }
    [[nodiscard]] Cost leastRest(size_t index, const Head& head) const;

private:
    struct Stage {
        std::span<const Way> ways;
        Front<Tail> tails;
    };

    const Truck* truck_ = nullptr;
    std::vector<Halt> halts_;
    std::vector<Stage> stages_;
    bool hasAllTails_ = false;
};

} // namespace routewright::longhaul
