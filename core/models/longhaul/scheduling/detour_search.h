#pragma once

#include "models/longhaul/scheduling/course.h"
#include "models/longhaul/scheduling/schedule.h"

#include <functional>

namespace routewright::longhaul {

/// Turns outlines into itineraries, and keeps the best. An outline is a move for each passage, whose way says only
/// which recharger comes last. Finding real ways of just the right lengths is a subset-sum problem, solved depth first
/// with loose heads as bounds.
class DetourSearch {
public:
    /// It looks only below the ceiling. The course and `mustStop`, which may be empty, must outlive it.
    DetourSearch(const Course& course, Cost ceiling, const std::function<bool()>& mustStop)
        : course_(&course), mustStop_(&mustStop), ceiling_(ceiling), toBeat_(ceiling) {}

    /// Gives it a new allowance of steps, and forgets what it has left out.
    void begin(Care care);

    /// `least` is what the outline costs with loose heads.
    void tryOutline(std::span<const Move> outline, Cost least);

    /// False if there are none left.
    bool takeSteps(int count) {
        constexpr int stepsBetweenPolls = 4096;
        stepsLeft_ -= count;
        const bool isStopped =
            stepsLeft_ >= 0 && stepsLeft_ % stepsBetweenPolls < count && *mustStop_ && (*mustStop_)();
        stepsLeft_ = isStopped ? -1 : stepsLeft_;
        return stepsLeft_ >= 0;
    }
    [[nodiscard]] bool hasSteps() const { return stepsLeft_ > 0; }

    /// Only what costs less is worth looking for.
    [[nodiscard]] Cost toBeat() const { return toBeat_; }

    /// Of the outlines that were tried, no itinerary that was missed costs less.
    [[nodiscard]] Cost leastLeftOut() const { return leastLeftOut_; }

    [[nodiscard]] Schedule& best() { return best_; }

private:
    struct Position {
        size_t index = 0;
        LooseHead head; ///< Exact.
        Cost cost;
    };

    [[nodiscard]] Position after(const Position& position, const Way& way, bool mayLengthen) const;
    [[nodiscard]] Cost promiseOf(Position position);
    void descend(const Position& position);
    /// Returns its promise.
    Cost tryWay(const Position& position, const Way& way);
    void tryDetours(const Position& position);
    void tryUniformDetours(const Position& position, std::span<const Way> ways, const Way& rest);
    [[nodiscard]] Duration longestUsefulWay(const Position& position) const;
    [[nodiscard]] Itinerary itinerary() const;
    void consider(Cost cost);

    const Course* course_;
    const std::function<bool()>* mustStop_;
    Cost ceiling_;
    Cost toBeat_;
    Schedule best_;
    Care care_ = Care::Quick;
    std::int64_t stepsLeft_ = 0;
    Cost leastLeftOut_;

    std::span<const Move> outline_;
    Cost least_;
    std::vector<Way> chosen_; ///< One that ends at another recharger than its outline's goes on as that does.
};

} // namespace routewright::longhaul
