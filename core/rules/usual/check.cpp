#include "check/route_under_check.h"
#include "domain/wording.h"
#include "rules/all.h"

#include <fmt/core.h>

#include <cmath>

namespace routewright::checking {
namespace {

void addChanges(const RouteUnderCheck& check) {
    const Settings& settings = check.scenario().settings;
    for (int event = 0; event < check.eventCount(); ++event) {
        if (const Job* job = check.deliveryAt(event)) {
            const bool isOtherDriver = job->usual.isOtherDriver(check.figures().driver, check.route().unit);
            check.figures().costs.changes +=
                (isOtherDriver ? settings.driverChangeCost : Cost()) +
                (job->recurrence && job->usual.isOtherDay ? settings.dayChangeCost : Cost());
        }
    }
}

/// The spread among the starts themselves is another rule's.
void checkUsualTimes(const Scenario& scenario, const Plan& plan, Audit& audit) {
    const Duration spread = scenario.settings.consistency.spread;
    for (const CustomerWeek& week : audit.consistency.customers) {
        TimeWindow usual{Duration::unlimited(), -Duration::unlimited()};
        for (const Delivery& call : week.calls) {
            if (const std::optional<Duration> time = scenario.jobs[call.job].usual.time) {
                usual = {min(usual.earliest, *time), max(usual.latest, *time)};
            }
        }
        for (const Delivery& call : week.calls) {
            const Duration start(plan.routes[call.route].events[call.event].start);
            const TimeWindow all{min(start, usual.earliest), max(start, usual.latest)};
            if (all.latest - all.earliest > spread + timeTolerance) {
                RouteUnderCheck(scenario, plan, call.route, audit)
                    .violate(
                        "usual_time", call.event,
                        fmt::format("with its usual time, it spreads from {} to {}, which is {} more than allowed.",
                                    clockText(all.earliest), clockText(all.latest),
                                    durationText(all.latest - all.earliest - spread)));
            }
        }
    }
}

void findUsualTimeObstacles(const LoneJob& lone, Obstacles& found) {
    const Duration spread = lone.scenario.settings.consistency.spread;
    const std::optional<Duration> usual = lone.job.usual.time;
    if (!usual || !spread.isLimited()) {
        return;
    }
    const std::vector<TimeWindow> open = lone.job.delivery.openTimes(lone.job.longestDelay(lone.scenario.settings));
    const TimeWindow near{max(*usual - spread, lone.scenario.firstChanceOf(lone.driver)),
                          min(*usual + spread, lone.driver.shift.latest)};
    if (std::ranges::none_of(open, [&](TimeWindow own) {
            return max(own.earliest, near.earliest) <= min(own.latest, near.latest) + timeTolerance;
        })) {
        found.push_back({Obstacle::Kind::Window, 0,
                         fmt::format("its window and the driver's hours leave no time within {} of its usual_time, {}.",
                                     durationText(spread), clockText(*usual)),
                         "Clear its usual_time."});
    }
}

} // namespace

constinit const Checks usualChecks{.route = addChanges, .plan = checkUsualTimes, .obstacles = findUsualTimeObstacles};

} // namespace routewright::checking
