#include "check/route_under_check.h"
#include "domain/load_columns.h"
#include "domain/wording.h"
#include "rules/all.h"

#include <fmt/core.h>

#include <algorithm>

namespace routewright::checking {
namespace {

/// Fills in what is on board after each event, and what counts against the capacity on each trip.
void followLoad(const RouteUnderCheck& check, int kind) {
    RouteFigures& route = check.figures();
    const bool countsAtOnce = check.scenario().settings.loadRule == LoadRule::Total;
    Load toDeliver;
    Load collected;
    for (TripFigures& trip : route.trips) {
        Load fromDepot;
        for (int event = trip.firstEvent; event < trip.endEvent; ++event) {
            const Job* job = check.deliveryAt(event);
            fromDepot += job != nullptr && !job->pickup ? job->demandOf(kind) : Load();
        }
        collected = {};
        Load carried = toDeliver + fromDepot;
        Load peak;
        for (int event = trip.firstEvent; event < trip.endEvent; ++event) {
            toDeliver += event == trip.loadingEvent ? fromDepot : Load();
            if (const Job* job = check.deliveryAt(event)) {
                toDeliver -= job->demandOf(kind);
                collected += job->collectOf(kind);
                carried += job->collectOf(kind);
            } else if (const Job* picked = check.jobAt(event)) {
                toDeliver += picked->demandOf(kind);
                carried += picked->demandOf(kind);
            }
            peak = max(peak, route.events[event].loads.emplace_back(toDeliver + collected));
        }
        trip.peakLoads.push_back(countsAtOnce ? carried : peak);
    }
}

void checkGoods(const RouteUnderCheck& check) {
    const Scenario& scenario = check.scenario();
    const RouteFigures& route = check.figures();
    for (int kind = 0; kind < scenario.loadKindCount(); ++kind) {
        followLoad(check, kind);
        const Load limit = check.driver().capacityOf(kind);
        for (const TripFigures& trip : route.trips) {
            if (trip.peakLoads[kind] > limit + loadTolerance) {
                const std::string column = capacityColumnOf(scenario, kind);
                check.violate(column, trip.firstEvent > 0 ? trip.firstEvent : -1,
                              fmt::format("it carries {}, and the {} is {}.", numberText(trip.peakLoads[kind].value, 6),
                                          column, numberText(limit.value, 6)));
            }
        }
    }
}

void findExcessLoads(const LoneJob& lone, Obstacles& found) {
    const auto& [scenario, job, driver, row, electric] = lone;
    const bool countsAtOnce = scenario.settings.loadRule == LoadRule::Total;
    for (int kind = 0; kind < scenario.loadKindCount(); ++kind) {
        const Load needed =
            countsAtOnce ? job.demandOf(kind) + job.collectOf(kind) : max(job.demandOf(kind), job.collectOf(kind));
        if (const Load room = driver.capacityOf(kind); needed > room + Load(1e-9)) {
            const std::string column = capacityHeadingOf(scenario, kind);
            found.push_back({kind == weightKind ? Obstacle::Kind::Weight : Obstacle::Kind::Volume,
                             (needed - room).value,
                             fmt::format("it needs a {} of {}, and the largest suitable vehicle has {}.", column,
                                         numberText(needed.value, 3), numberText(room.value, 3)),
                             fmt::format("For {}, raise {} by {}, or split the job.", inQuotes(driver.id), column,
                                         roundedUpText((needed - room).value))});
        }
    }
}

} // namespace

constinit const Checks loadChecks{.route = checkGoods, .obstacles = findExcessLoads};

} // namespace routewright::checking
