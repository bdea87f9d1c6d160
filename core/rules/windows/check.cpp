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
        const auto holds = [&](TimeWindow open) {
            return start >= open.earliest - timeTolerance && start <= open.latest + timeTolerance;
        };
        if (visit != nullptr && !visit->windows.empty() && std::ranges::none_of(visit->windows, holds)) {
            check.violate(
                "window", event,
                fmt::format("it starts at {}, and the windows are {}.", clockText(start), windowsText(visit->windows)));
        }
    }
}

} // namespace

constinit const Checks windowChecks{.route = checkWindows};

} // namespace routewright::checking
