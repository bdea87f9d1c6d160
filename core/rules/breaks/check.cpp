#include "check/route_under_check.h"
#include "domain/wording.h"
#include "rules/all.h"

#include <fmt/core.h>

#include <cmath>
#include <ranges>

namespace routewright::checking {
namespace {

/// Pauses that follow each other with no time between.
struct PauseRun {
    int first = 0;
    int last = 0;
};

Duration lengthOf(const RouteUnderCheck& check, PauseRun run) {
    return Duration(check.route().events[run.last].end - check.route().events[run.first].start);
}

bool followsAtOnce(const RouteUnderCheck& check, int event) {
    const std::vector<Event>& events = check.route().events;
    return isPause(events[event - 1].kind) && isPause(events[event].kind) &&
           events[event].start <= events[event - 1].end + timeTolerance.value;
}

/// Whether each of the breaks can be given pauses of its own.
bool canServeAll(const RouteUnderCheck& check, std::span<const Break> due, std::vector<bool>& isUsed) {
    const std::vector<Event>& events = check.route().events;
    if (due.empty()) {
        return true;
    }
    const auto [length, window] = due.front();
    for (int first = 0; first < check.eventCount(); ++first) {
        const Duration start(events[first].start);
        if (events[first].kind != EventKind::Break || start < window.earliest - timeTolerance ||
            start > window.latest + timeTolerance) {
            continue;
        }
        PauseRun run{first, first};
        while (lengthOf(check, run) < length - timeTolerance && run.last + 1 < check.eventCount() &&
               followsAtOnce(check, run.last + 1)) {
            ++run.last;
        }
        const auto own = std::ranges::subrange(isUsed.begin() + first, isUsed.begin() + run.last + 1);
        if (lengthOf(check, run) >= length - timeTolerance && !std::ranges::contains(own, true)) {
            std::fill(own.begin(), own.end(), true);
            if (canServeAll(check, due.subspan(1), isUsed)) {
                return true;
            }
            std::fill(own.begin(), own.end(), false);
        }
    }
    return false;
}

void checkBreakWindows(const RouteUnderCheck& check) {
    const Duration leaves(check.route().events.front().start);
    const Duration ends(check.route().events.back().end);
    std::vector<Break> due;
    for (const Break& own : check.driver().breaks) {
        if (ends <= own.window.latest + timeTolerance || leaves >= own.window.earliest + own.length - timeTolerance) {
            continue;
        }
        due.push_back(own);
        if (std::vector<bool> isUsed(check.eventCount()); !canServeAll(check, due, isUsed)) {
            check.violate("break", -1,
                          fmt::format("it has no break of {} that starts from {} to {}.", durationText(own.length),
                                      clockText(own.window.earliest), clockText(own.window.latest)));
            due.pop_back();
        }
    }
}

void checkBreakAfter(const RouteUnderCheck& check) {
    const Driver& driver = check.driver();
    const std::vector<Event>& events = check.route().events;
    Duration rested(events.front().start);
    for (int event = 1; event < check.eventCount(); ++event) {
        PauseRun run{event, event};
        while (run.last + 1 < check.eventCount() && followsAtOnce(check, run.last + 1)) {
            ++run.last;
        }
        const bool isRest = isPause(events[event].kind) && lengthOf(check, run) >= driver.restLength - timeTolerance;
        if (const Duration awake = Duration(isRest ? events[event].start : events[run.last].end) - rested;
            awake > driver.breakAfter + timeTolerance) {
            check.violate("break_after", event,
                          fmt::format("{} pass without a break, and the limit is {}.", durationText(awake),
                                      durationText(driver.breakAfter)));
            return;
        }
        rested = isRest ? Duration(events[run.last].end) : rested;
        event = run.last;
    }
}

void checkBreaks(const RouteUnderCheck& check) {
    for (int index = 0; index < check.eventCount(); ++index) {
        const Event& event = check.route().events[index];
        if (event.kind != EventKind::Break) {
            continue;
        }
        if (!check.driver().takesBreaks() || event.end < event.start) {
            check.violate("break", index,
                          event.end < event.start ? "it ends before it starts." : "the driver has no breaks.");
        }
        ++check.figures().breaks;
        check.figures().pausing += Duration(event.end - event.start);
    }
    checkBreakWindows(check);
    if (check.driver().breakAfter.isLimited()) {
        checkBreakAfter(check);
    }
}

void findLongVisit(const LoneJob& lone, Obstacles& found) {
    const Duration longest = max(lone.job.delivery.service, lone.job.pickup.value_or(Visit()).service);
    if (const Duration limit = lone.driver.breakAfter; longest > limit) {
        found.push_back({Obstacle::Kind::Length, (longest - limit).value,
                         fmt::format("its service takes {}, and a break is due after {}.", durationText(longest),
                                     durationText(limit)),
                         fmt::format("Raise the break_after of {} to {}, or split the job.", inQuotes(lone.driver.id),
                                     clockText(Duration(std::ceil((longest + lone.job.delivery.setup).value))))});
    }
}

} // namespace

constinit const Checks breakChecks{.route = checkBreaks, .obstacles = findLongVisit};

} // namespace routewright::checking
