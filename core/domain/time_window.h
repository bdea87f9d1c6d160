#pragma once

#include "domain/units.h"

#include <vector>

namespace routewright {

struct TimeWindow {
    Duration earliest;
    Duration latest = Duration::unlimited();

    friend bool operator==(TimeWindow, TimeWindow) = default;
};

/// The parts of the windows that lie in one of the limits, or all if there are none. Both lists rise.
[[nodiscard]] std::vector<TimeWindow> within(std::vector<TimeWindow> windows, const std::vector<TimeWindow>& limits);

/// Rising, with those that overlap as one.
[[nodiscard]] std::vector<TimeWindow> joinedWindows(std::vector<TimeWindow> windows);

/// True if there are none, or one of them holds all of the span.
[[nodiscard]] bool liesWithin(TimeWindow span, const std::vector<TimeWindow>& windows, Duration tolerance);

} // namespace routewright
