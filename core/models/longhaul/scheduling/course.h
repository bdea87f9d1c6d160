#pragma once

#include "models/longhaul/scheduling/front.h"
#include "models/longhaul/scheduling/loose_head.h"
#include "models/longhaul/scheduling/way_finder.h"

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

    [[nodiscard]] const Truck& truck() const { return *truck_; }
    [[nodiscard]] WayFinder& finder() const { return *finder_; }
    [[nodiscard]] size_t passageCount() const { return halts_.size() - 1; }
    [[nodiscard]] const std::vector<Halt>& halts() const { return halts_; }

    /// From that halt to the next.
    [[nodiscard]] std::span<const Way> ways(size_t index) const { return stages_[index].ways; }

    [[nodiscard]] LooseStep step(size_t index, const LooseHead& head, const Way& way, bool mayLengthen) const {
        return LooseStep(*truck_, head, halts_[index], way, halts_[index + 1], stages_[index + 1].lateEnough,
                         mayLengthen)
            .keepingDueTime(keepsDueTimes_);
    }

    /// As LooseStep::keepingDueTime(). While it does, costs can be had but are no bounds.
    void keepDueTimes(bool keeps) { keepsDueTimes_ = keeps; }

    /// Of the way, its layovers, and lateness at the halt that it leads to.
    [[nodiscard]] Cost costOf(size_t index, Move move, const LooseHead& arrival) const {
        return move.way->cost + truck_->tariff.fixed * move.layovers +
               latenessCost(*truck_, arrival.head, halts_[index + 1]);
    }

    /// No way on from there costs less.
    [[nodiscard]] Cost leastRest(size_t index) const { return stages_[index].tails.labels().front().cost; }
    [[nodiscard]] Cost leastRest(size_t index, const LooseHead& head) const;

    /// False if nothing after this halt can make the head wish that it were later.
    [[nodiscard]] bool hasTimeToPass(size_t index, const LooseHead& loose) const {
        return loose.head.latest.isLimited() || loose.debt > Duration() || stages_[index].mustPassTimeLater;
    }

    /// The latest start at the halt that is of any use.
    [[nodiscard]] Duration wantedAt(size_t index) const {
        return min(halts_[index].window.latest, max(halts_[index].window.earliest, stages_[index].lateEnough));
    }

private:
    struct Stage {
        std::span<const Way> ways;
        Front<Tail> tails;
        Duration lateEnough = -never;
        bool mustPassTimeLater = false; ///< A later window closes so early that time must be passed after it.
    };

    const Truck* truck_ = nullptr;
    WayFinder* finder_ = nullptr;
    bool keepsDueTimes_ = false;
    std::vector<Halt> halts_;
    std::vector<Stage> stages_;
};

} // namespace routewright::longhaul
