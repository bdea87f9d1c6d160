#include "check/route_under_check.h"
#include "domain/wording.h"

#include <fmt/core.h>

#include <limits>
#include <set>

namespace routewright::checking {
namespace {

/// A row, a unit, a day and a wave.
using Duties = std::set<std::array<int, 4>>;

int waveOf(const Scenario& scenario, const Job& job) {
    return scenario.settings.model == ModelKind::Dispatch ? scenario.settings.waves.waveOf(job.orderedAt) : 0;
}

void checkRoute(const RouteUnderCheck& check, const Duties& closed) {
    constexpr int unlocked = std::numeric_limits<int>::max();
    const int row = check.figures().driver;
    const int unit = check.route().unit;
    int latest = 0;
    for (int event = 0; event < check.eventCount(); ++event) {
        const Job* job = check.jobAt(event);
        if (job == nullptr) {
            continue;
        }
        const Pin pin = job->pin.value_or(Pin{.driver = row});
        const int position = check.route().events[event].kind == EventKind::Pickup ? pin.pickupPosition : pin.position;
        if (pin.driver != row || (pin.unit > 0 && pin.unit != unit)) {
            check.violate("pin", event, fmt::format("it is pinned to {}.", pinLabel(check.scenario(), pin)));
        } else if (pin.unit == 0 && closed.contains({row, unit, job->day, waveOf(check.scenario(), *job)})) {
            check.violate("pin", event, "the route is locked, and takes no other job.");
        } else if (position > 0 && position < latest) {
            check.violate("pin", event, fmt::format("it is locked at position {}, and comes too late.", position));
        } else {
            latest = position > 0 ? position : unlocked;
        }
    }
}

} // namespace

void checkPins(const Scenario& scenario, const Plan& plan, Audit& audit) {
    Duties closed;
    for (const Job& job : scenario.jobs) {
        if (job.pin && job.pin->closesRoute) {
            closed.insert({job.pin->driver, job.pin->unit, job.day, waveOf(scenario, job)});
        }
    }
    for (int route = 0; route < std::ssize(plan.routes); ++route) {
        if (!audit.routes[route].events.empty()) {
            checkRoute(RouteUnderCheck(scenario, plan, route, audit), closed);
        }
    }
}

} // namespace routewright::checking
