#pragma once

#include "dispatch/future.h"
#include "dispatch/incumbent.h"
#include "domain/clock.h"
#include "routewright/solve.h"

namespace routewright::dispatch {

/// What one wave may spend.
struct Effort {
    SolveOptions options; ///< Its time limit is this wave's, and its threads are filled in.
    Clock::time_point start;
    std::stop_token stop;
    bool isOnlyWave = false; ///< The search then goes on long after it has settled.

    [[nodiscard]] double spent() const {
        const double seconds = secondsSince(start);
        return stop.stop_requested() || seconds >= options.timeLimitSeconds ? 1 : seconds / options.timeLimitSeconds;
    }
};

/// Searches, and proves if the method asks for it. Even with no time at all, it leaves a decision in the incumbent.
void solveWave(const Wave& wave, const Future& future, const Effort& effort, Incumbent& incumbent);

} // namespace routewright::dispatch
