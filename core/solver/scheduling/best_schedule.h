#pragma once

#include "solver/scheduling/course.h"
#include "solver/scheduling/schedule.h"

#include <functional>

namespace routewright::scheduling {

/// The best itinerary found for a course, and the effort that is left for finding a better one.
class BestSchedule {
public:
    /// It takes only what is below the ceiling. The course and `mustStop`, which may be empty, must outlive it.
    BestSchedule(const Course& course, Cost ceiling, const std::function<bool()>& mustStop)
        : course_(&course), mustStop_(&mustStop), ceiling_(ceiling), toBeat_(ceiling) {}

    /// Gives it a new allowance of steps.
    void begin(Care care);

    /// A move for each passage. `least` has their lateness at the earliest times, which later stops may rule out.
    void offer(std::span<const Move> moves, Cost least);

    /// False if there are none left.
    bool takeSteps(int count) {
        stepsLeft_ = isStopped(count) ? -1 : stepsLeft_ - count;
        return stepsLeft_ >= 0;
    }
    [[nodiscard]] bool hasSteps() const { return stepsLeft_ > 0; }

    /// Asks `mustStop` once there has been enough work since the last time. Quick care is never stopped, so that a
    /// plan can always be spelled out.
    [[nodiscard]] bool isStopped(int work = 0);

    /// Only what costs less is worth looking for.
    [[nodiscard]] Cost toBeat() const { return toBeat_; }

    [[nodiscard]] Schedule& best() { return best_; }

private:
    const Course* course_;
    const std::function<bool()>* mustStop_;
    Cost ceiling_;
    Cost toBeat_;
    Schedule best_;
    Care care_ = Care::Quick;
    std::int64_t stepsLeft_ = 0;
    int workSincePoll_ = 0;
    bool isStopped_ = false;
};

} // namespace routewright::scheduling
