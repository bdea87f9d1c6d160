#include "check/route_under_check.h"
#include "domain/waves.h"
#include "domain/wording.h"
#include "rules/all.h"

#include <fmt/core.h>

#include <limits>
#include <set>

namespace routewright::checking {
namespace {

/// A row, a unit, a day and a wave.
using Duties = std::set<std::array<int, 4>>;

int waveOf(const Scenario& scenario, const Route& route) {
    return scenario.settings.model == ModelKind::Dispatch
               ? waveLeavingAt(scenario.settings.waves, Duration(route.events.front().start))
               : 0;
}

/// By job: the wave that it leaves with, or on no route its own.
std::vector<int> wavesOfJobs(const Scenario& scenario, const Plan& plan, const Audit& audit) {
    std::vector<int> waves(scenario.jobs.size());
    if (scenario.settings.model != ModelKind::Dispatch) {
        return waves;
    }
    std::ranges::transform(scenario.jobs, waves.begin(),
                           [&](const Job& job) { return scenario.settings.waves.waveOf(job.orderedAt); });
    for (size_t route = 0; route < plan.routes.size(); ++route) {
        for (const EventFigures& event : audit.routes[route].events) {
            if (event.job) {
                waves[*event.job] = waveOf(scenario, plan.routes[route]);
            }
        }
    }
    return waves;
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
        } else if (pin.unit == 0 && closed.contains({row, unit, job->day, waveOf(check.scenario(), check.route())})) {
            check.violate("pin", event, "the route is locked, and takes no other job.");
        } else if (position > 0 && position < latest) {
            check.violate("pin", event, fmt::format("it is locked at position {}, and comes too late.", position));
        } else {
            latest = position > 0 ? position : unlocked;
        }
    }
}

void checkPins(const Scenario& scenario, const Plan& plan, Audit& audit) {
    Duties closed;
    const std::vector<int> waves = wavesOfJobs(scenario, plan, audit);
    for (size_t index = 0; index < scenario.jobs.size(); ++index) {
        if (const Job& job = scenario.jobs[index]; job.pin && job.pin->closesRoute) {
            closed.insert({job.pin->driver, job.pin->unit, job.day, waves[index]});
        }
    }
    for (int route = 0; route < std::ssize(plan.routes); ++route) {
        if (!audit.routes[route].events.empty()) {
            checkRoute(RouteUnderCheck(scenario, plan, route, audit), closed);
        }
    }
}

} // namespace

constinit const Checks pinChecks{.plan = checkPins};

} // namespace routewright::checking
