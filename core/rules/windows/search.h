#pragma once

#include "solver/shift/terms.h"

#include <span>

namespace routewright::shift {

/// Shows `start` a label that has just arrived, confined to each window that is worth trying, with that window and by
/// how much it misses. If it is too late for all, that is the last. A later window is worth a try where the length of
/// the day counts, since it lets the driver leave later.
template <class Label>
void forEachWindow(const Terms& terms, Label label, std::ranges::sized_range auto&& windows, bool triesLater,
                   const auto& start) {
    label.latest = terms.mayWait ? Duration::unlimited() : label.latest;
    for (auto left = std::ssize(windows); const TimeWindow window : windows) {
        if (--left > 0 && label.earliest > window.latest + timeRounding) {
            continue;
        }
        Label inside = label;
        const Duration missed = inside.confine(window);
        start(inside, window, missed);
        const bool isLaterUseful =
            triesLater && (!terms.mayWait || std::ranges::any_of(label.clocks, [&](const Clock& clock) {
                return clock.pivot + clock.least > window.latest;
            }));
        if (!isLaterUseful) {
            return;
        }
    }
}

[[nodiscard]] inline bool mindsLaterWindows(const Terms& terms) {
    return terms.mindsLength || !terms.mayWait || terms.breakAfter.isLimited();
}

} // namespace routewright::shift
