#pragma once

#include "solver/shift/timing.h"

namespace routewright::shift {

/// The third clock of a label that learns its trip's release stop by stop.
inline constexpr size_t sinceLoading = 2;

struct TripLabel : Timing<3> {
    void drive(Duration time) { pass(time); }
    void takeBreak(const auto& pause) { pass(pause.length); }

    /// Has the trip leave no sooner than that. Returns by how much it cannot.
    Duration awaitRelease(Duration release) {
        const Clock trip = clocks[sinceLoading];
        earliest = max(earliest, min(release, trip.pivot) + trip.least);
        return positivePart(release - trip.pivot);
    }
};

} // namespace routewright::shift
