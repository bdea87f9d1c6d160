#include "check/lone_trip.h"
#include "check/route_under_check.h"
#include "domain/wording.h"
#include "rules/all.h"

#include <fmt/core.h>

#include <cmath>

namespace routewright::checking {
namespace {

/// A pause on the road is no stop.
bool followsAtTheSameDoor(const RouteUnderCheck& check, int index) {
    int before = index - 1;
    while (before > 0 && check.route().events[before].isOnTheRoad()) {
        --before;
    }
    const std::vector<EventFigures>& events = check.figures().events;
    return before >= 0 && check.scenario().isSameDoor(events[before].place, events[index].place);
}

void checkVisit(const RouteUnderCheck& check, int index, const Visit& visit, Duration longestDelay) {
    const Event& event = check.route().events[index];
    const Duration start(event.start);
    if (start < visit.window.earliest - timeTolerance) {
        check.violate("window", index,
                      fmt::format("service starts {} early: the window opens at {}.",
                                  durationText(visit.window.earliest - start),
                                  timeText(check.scenario(), visit.window.earliest)));
    }
    if (longestDelay > Duration()) {
        check.figures().events[index].lateness = positivePart(start - visit.window.latest);
    }
    if (const Duration closes = visit.window.latest + longestDelay; start > closes + timeTolerance) {
        check.violate("window", index,
                      fmt::format("service starts {} late: the window closes at {}{}.", durationText(start - closes),
                                  timeText(check.scenario(), closes),
                                  longestDelay > Duration() ? ", with all of max_flex" : ""));
    }
    const Duration setup = followsAtTheSameDoor(check, index) ? Duration() : visit.setup;
    if (std::abs(event.end - event.start - (setup + visit.service).value) > timeTolerance.value) {
        check.violate("service", index,
                      fmt::format("service must take {}{}.", durationText(setup + visit.service),
                                  setup > Duration() ? ", with the setup" : ""));
    }
    check.figures().events[index].setup = setup;
    check.figures().service += setup + visit.service;
}

void checkDepotCall(const RouteUnderCheck& check, int index) {
    const Event& event = check.route().events[index];
    if (std::abs(event.end - event.start) > timeTolerance.value) {
        check.violate("service", index, "a start, a load or an end takes no time.");
    }
    if (const std::optional<int> depot = check.figures().events[index].depot; depot && event.kind == EventKind::Load) {
        const TimeWindow hours = check.scenario().depots[*depot].hours;
        if (Duration(event.start) < hours.earliest - timeTolerance) {
            check.violate("depot_hours", index,
                          fmt::format("the depot opens only at {}.", timeText(check.scenario(), hours.earliest)));
        } else if (Duration(event.start) > hours.latest + timeTolerance) {
            check.violate("depot_hours", index,
                          fmt::format("the depot closed at {}.", timeText(check.scenario(), hours.latest)));
        }
    }
}

void checkShift(const RouteUnderCheck& check) {
    const Scenario& scenario = check.scenario();
    const Driver& driver = check.driver();
    const int last = check.eventCount() - 1;
    const Duration leaves(check.route().events.front().start);
    const Duration ends(check.route().events.back().end);
    const Duration opens = driver.homeDepot ? scenario.depots[*driver.homeDepot].hours.earliest : Duration();
    const Duration closes = driver.endDepot ? scenario.depots[*driver.endDepot].hours.latest : Duration::unlimited();

    if (leaves < driver.shift.earliest - timeTolerance) {
        check.violate("shift", 0,
                      fmt::format("the shift starts only at {}.", timeText(check.scenario(), driver.shift.earliest)));
    } else if (leaves < opens - timeTolerance) {
        check.violate("depot_hours", 0, fmt::format("the depot opens only at {}.", timeText(check.scenario(), opens)));
    }
    const Duration firstChance = max(opens, driver.shift.earliest);
    if (scenario.settings.departure == Departure::ShiftStart && leaves > firstChance + timeTolerance) {
        check.violate("departure", 0,
                      fmt::format("the driver must leave at {}.", timeText(check.scenario(), firstChance)));
    }
    if (ends > driver.shift.latest + timeTolerance) {
        check.violate("shift", last,
                      fmt::format("the route ends {} after the shift.", durationText(ends - driver.shift.latest)));
    }
    if (ends > closes + timeTolerance) {
        check.violate("depot_hours", last, fmt::format("the depot closed {} before.", durationText(ends - closes)));
    }
    if (ends - leaves > driver.maxDuration + timeTolerance) {
        check.violate(
            "max_duration", -1,
            fmt::format("the route takes {} longer than allowed.", durationText(ends - leaves - driver.maxDuration)));
    }
}

void checkTimes(const RouteUnderCheck& check) {
    for (int index = 0; index < check.eventCount(); ++index) {
        const Event& event = check.route().events[index];
        const Job* job = check.jobAt(index);
        if (job == nullptr) {
            if (event.kind == EventKind::Start || event.kind == EventKind::Load || event.kind == EventKind::End) {
                checkDepotCall(check, index);
            }
        } else if (event.kind == EventKind::Deliver) {
            checkVisit(check, index, job->delivery, job->longestDelay(check.scenario().settings));
        } else if (job->pickup) {
            checkVisit(check, index, *job->pickup, Duration());
        }
    }
    checkShift(check);
}

/// The nearest miss over the depots. A shop-to-door job needs none, though one may lie on the only road.
Obstacles onOccasionalTrip(const Scenario& scenario, const Job& job, const Driver& driver) {
    std::optional<Obstacles> nearest;
    if (job.pickup) {
        nearest = obstaclesOnLoneTrip(scenario, job, driver);
    }
    const int lastChance = job.pickup ? 1 + static_cast<int>(driver.endPlace.has_value()) : 0;
    for (int depot = 0; depot < std::ssize(scenario.depots); ++depot) {
        for (int stops = 0; stops <= lastChance && (job.pickup || job.isStockedAt(depot)); ++stops) {
            if (nearest && nearest->empty()) {
                return {};
            }
            Obstacles own = obstaclesOnLoneTrip(scenario, job, driver, {&scenario.depots[depot], stops});
            if (own.empty() || !nearest || (!job.pickup && own.front().isNearerMissThan(nearest->front()))) {
                nearest = std::move(own);
            }
        }
    }
    return nearest.value_or(Obstacles());
}

void findDelays(const LoneJob& lone, Obstacles& found) {
    std::ranges::move(lone.driver.isOccasional() ? onOccasionalTrip(lone.scenario, lone.job, lone.driver)
                                                 : obstaclesOnLoneTrip(lone.scenario, lone.job, lone.driver),
                      std::back_inserter(found));
}

} // namespace

constinit const Checks timeChecks{.route = checkTimes, .obstacles = findDelays};

} // namespace routewright::checking
