#include "check/route_under_check.h"
#include "domain/headings.h"
#include "domain/wording.h"
#include "rules/all.h"

#include <fmt/core.h>

#include <algorithm>

namespace routewright::checking {
namespace {

struct LoadMeasure {
    Load Job::* amount;
    Load Job::* collected; ///< Null if collections have no such measure.
    Load EventFigures::* onBoard;
};

/// Fills in what is on board after each event, and returns what counts against the capacity.
Load followLoad(const RouteUnderCheck& check, const LoadMeasure& measure) {
    const auto collected = [&](const Job& job) {
        return measure.collected != nullptr ? job.*measure.collected : Load();
    };
    Load fromDepot;
    Load total;
    for (int event = 0; event < check.eventCount(); ++event) {
        const Job* job = check.jobAt(event);
        if (job != nullptr && check.route().events[event].kind == EventKind::Deliver) {
            fromDepot += job->pickup ? Load() : job->*measure.amount;
            total += job->*measure.amount + collected(*job);
        }
    }
    const int loading = check.loadingEvent();
    Load load;
    Load peak;
    for (int event = 0; event < check.eventCount(); ++event) {
        load += event == loading ? fromDepot : Load();
        if (const Job* job = check.jobAt(event)) {
            const bool isPickup = check.route().events[event].kind == EventKind::Pickup;
            load += isPickup ? job->*measure.amount : collected(*job) - job->*measure.amount;
        }
        check.figures().events[event].*measure.onBoard = load;
        peak = max(peak, load);
    }
    return check.scenario().settings.loadRule == LoadRule::Total ? total : peak;
}

void checkLimit(const RouteUnderCheck& check, std::string_view column, Load peak, Load limit) {
    if (peak > limit + loadTolerance) {
        check.violate(column, -1,
                      fmt::format("it carries {}, and the {} is {}.", numberText(peak.value, 6), column,
                                  numberText(limit.value, 6)));
    }
}

void checkGoods(const RouteUnderCheck& check) {

    RouteFigures& figures = check.figures();
    figures.peakLoad = followLoad(check, {&Job::demand, &Job::collect, &EventFigures::load});
    figures.peakVolume = followLoad(check, {&Job::volume, nullptr, &EventFigures::volume});
    checkLimit(check, "capacity", figures.peakLoad, check.driver().capacity);
    checkLimit(check, "volume_capacity", figures.peakVolume, check.driver().volumeCapacity);
}

void addLoad(Obstacles& found, const Scenario& scenario, Obstacle::Kind kind, const Driver& driver, Load needed) {
    const Load room = kind == Obstacle::Kind::Weight ? driver.capacity : driver.volumeCapacity;
    if (needed > room + Load(1e-9)) {
        const std::string column = headingOf(TableKind::Drivers, scenario.tables.find(TableKind::Drivers),
                                             kind == Obstacle::Kind::Weight ? "capacity" : "volume_capacity");
        found.push_back({kind, (needed - room).value,
                         fmt::format("it needs a {} of {}, and the largest suitable vehicle has {}.", column,
                                     numberText(needed.value, 3), numberText(room.value, 3)),
                         fmt::format("For {}, raise {} by {}, or split the job.", inQuotes(driver.id), column,
                                     roundedUpText((needed - room).value))});
    }
}

void findExcessLoads(const LoneJob& lone, Obstacles& found) {
    const Job& job = lone.job;
    const bool countsAtOnce = lone.scenario.settings.loadRule == LoadRule::Total;
    addLoad(found, lone.scenario, Obstacle::Kind::Weight, lone.driver,
            countsAtOnce ? job.demand + job.collect : max(job.demand, job.collect));
    addLoad(found, lone.scenario, Obstacle::Kind::Volume, lone.driver, job.volume);
}

} // namespace

constinit const Checks loadChecks{.route = checkGoods, .obstacles = findExcessLoads};

} // namespace routewright::checking
