#include "domain/time_window.h"

#include <algorithm>

namespace routewright {

std::vector<TimeWindow> within(std::vector<TimeWindow> windows, const std::vector<TimeWindow>& limits) {
    if (limits.empty()) {
        return windows;
    }
    std::vector<TimeWindow> parts;
    for (const TimeWindow own : windows) {
        for (const TimeWindow limit : limits) {
            const TimeWindow part{max(own.earliest, limit.earliest), min(own.latest, limit.latest)};
            parts.insert(parts.end(), part.earliest <= part.latest ? 1 : 0, part);
        }
    }
    return parts;
}

std::vector<TimeWindow> joinedWindows(std::vector<TimeWindow> windows) {
    std::ranges::sort(windows, {}, &TimeWindow::earliest);
    std::vector<TimeWindow> apart;
    for (const TimeWindow open : windows) {
        if (!apart.empty() && open.earliest <= apart.back().latest) {
            apart.back().latest = max(apart.back().latest, open.latest);
        } else {
            apart.push_back(open);
        }
    }
    return apart;
}

bool liesWithin(TimeWindow span, const std::vector<TimeWindow>& windows, Duration tolerance) {
    return windows.empty() || std::ranges::any_of(windows, [&](TimeWindow open) {
               return span.earliest >= open.earliest - tolerance && span.latest <= open.latest + tolerance;
           });
}

} // namespace routewright
