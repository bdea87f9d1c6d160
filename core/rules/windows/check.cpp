#include "check/duty_log.h"
#include "check/route_under_check.h"
#include "domain/wording.h"
#include "rules/all.h"

#include <fmt/core.h>

namespace routewright::checking {
namespace {

void checkWindows(const RouteUnderCheck& check) {
    for (int event = 0; event < check.eventCount(); ++event) {
        const Visit* visit = check.visitAt(event);
        const Duration start(check.route().events[event].start);
        if (visit != nullptr && !liesWithin({start, start}, visit->windows, timeTolerance)) {
            check.violate("window", event,
                          fmt::format("it starts at {}, and the windows are {}.", timeText(check.scenario(), start),
                                      windowsText(check.scenario(), *visit)));
        }
        const std::optional<int> depot = check.figures().events[event].depot;
        const TimeWindow stay{start, Duration(check.route().events[event].end)};
        if (depot && !liesWithin(stay, check.scenario().depots[*depot].days, timeTolerance)) {
            check.violate("depot_hours", event,
                          fmt::format("the depot is shut at {}.", timeText(check.scenario(), start)));
        }
    }
}

void checkWindowsAndDailyShifts(const RouteUnderCheck& check) {
    checkWindows(check);
    const std::vector<TimeWindow>& shifts = check.driver().dailyShifts;
    for (const Spell& spell : shifts.empty() ? std::vector<Spell>() : spellsOf(check.route(), check.figures())) {
        if (spell.isWork() && !liesWithin({spell.start, spell.end}, shifts, timeTolerance)) {
            check.violate("shift", spell.event,
                          fmt::format("the driver works from {} to {}, which is not within one day's shift.",
                                      timeText(check.scenario(), spell.start), timeText(check.scenario(), spell.end)));
            return;
        }
    }
}

} // namespace

constinit const Checks windowChecks{.route = checkWindowsAndDailyShifts};

} // namespace routewright::checking
