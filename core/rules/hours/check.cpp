#include "check/route_under_check.h"
#include "domain/wording.h"
#include "rules/all.h"

#include <fmt/core.h>

namespace routewright::checking {
namespace {

void checkHours(const RouteUnderCheck& check) {
    const Settings& settings = check.scenario().settings;
    const std::vector<Event>& events = check.route().events;
    RouteFigures& route = check.figures();
    const Duration shortest = check.scenario().shortestLayoverOf(check.driver());
    const Duration longest = check.scenario().longestLayoverOf(check.driver());
    Duration worked;
    bool isReported = false;
    for (int index = 1; index < check.eventCount(); ++index) {
        const Event& event = events[index];
        const Duration length(event.end - event.start);
        worked += Duration(event.start - events[index - 1].end);
        route.events[index].worked = worked;
        worked += check.jobAt(index) != nullptr || event.kind == EventKind::Reload ? length : Duration();
        if (worked > settings.maxWork + timeTolerance && !isReported) {
            isReported = true;
            check.violate("max_work", index,
                          fmt::format("the driver has worked {} without a layover, and the limit is {}.",
                                      durationText(worked), durationText(settings.maxWork)));
        }
        if (event.kind != EventKind::Layover) {
            continue;
        }
        if (length < shortest - timeTolerance || length > longest + timeTolerance) {
            check.violate("layover", index,
                          fmt::format("it lasts {}, and must last from {} to {}.", durationText(positivePart(length)),
                                      durationText(shortest), durationText(longest)));
        }
        worked = {};
        isReported = false;
        ++route.layovers;
        route.resting += length;
    }
}

} // namespace

constinit const Checks hourChecks{.route = checkHours};

} // namespace routewright::checking
