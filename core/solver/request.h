#pragma once

#include "domain/deadline.h"
#include "domain/scenario.h"
#include "routewright/solve.h"

#include <algorithm>

namespace routewright {

struct SolveRequest {
    const Scenario* scenario = nullptr;
    SolveOptions options; ///< Valid, with the number of threads filled in.
    Clock::time_point start;
    std::stop_token stop;
    ProgressCallback progress;  ///< May be empty.
    const Plan* from = nullptr; ///< To start from, if not null. It passes the check.

    /// When even a first plan must be done: a moment past the time limit, and late enough that a small one always is.
    [[nodiscard]] Deadline deadline() const { return {start, std::max(options.timeLimitSeconds + 0.1, 0.5), stop}; }

    /// For explaining a finished plan: a second at most, and little beyond the time limit. A stop that has ended the
    /// search leaves a moment for it, and one that comes later ends it.
    [[nodiscard]] Deadline deadlineForNotes() const {
        return {Clock::now(), std::clamp(deadline().secondsLeft(), 0.2, 1.0),
                stop.stop_requested() ? std::stop_token() : stop};
    }
};

} // namespace routewright
