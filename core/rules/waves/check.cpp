#include "check/route_under_check.h"
#include "check/wave_figures.h"
#include "domain/waves.h"
#include "domain/wording.h"
#include "rules/all.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <tuple>

namespace routewright::checking {
namespace {

/// Not by WaveRules::waveOf(), which the solver goes by.
bool leavesWithAWaveOfIts(const WaveRules& rules, Duration orderedAt, Duration leaves) {
    const double number = std::round((leaves - rules.preparation - rules.first) / rules.interval);
    const Duration wave = rules.first + (rules.interval * number);
    const Duration rounding = rules.interval * 1e-9;
    const bool isFirst = number == 0 || orderedAt > wave - rules.interval + rounding;
    return number >= 0 && std::abs((wave + rules.preparation - leaves).value) <= timeTolerance.value &&
           orderedAt <= wave + rounding && (isFirst || rules.postponing != Postponing::Never);
}

Costs costsOfTrip(const RouteUnderCheck& check) {
    const std::vector<Event>& events = check.route().events;
    Costs costs;
    for (int event = 0; event < check.eventCount(); ++event) {
        if (events[event].kind == EventKind::Deliver) {
            costs.deliveryTimes +=
                Cost(deliveryTimeOf(check.scenario().settings.waves, *check.jobAt(event), check.route(), event).value);
        }
    }
    if (check.driver().isThirdParty) {
        const double weight = check.scenario().settings.waves.thirdPartyWeight.value_or(0);
        costs.thirdParty = Cost(weight * (events.back().end - events.front().start));
    }
    return costs;
}

void checkWave(const RouteUnderCheck& check) {
    if (check.scenario().settings.model != ModelKind::Dispatch) {
        return;
    }
    check.figures().costs += costsOfTrip(check);
    const WaveRules& rules = check.scenario().settings.waves;
    const Duration leaves(check.route().events.front().start);
    for (int event = 0; event < check.eventCount(); ++event) {
        const Job* job = check.jobAt(event);
        if (job == nullptr) {
            continue;
        }
        if (!leavesWithAWaveOfIts(rules, job->orderedAt, leaves)) {
            check.violate("wave", event,
                          fmt::format("the order must leave with its wave, at {}{}.",
                                      clockText(ownDepartureOf(rules, *job)),
                                      rules.postponing == Postponing::Never ? "" : ", or with a later one"));
        }
        if (const Duration over = deliveryTimeOf(rules, *job, check.route(), event) - rules.maxDeliveryTime;
            over > timeTolerance) {
            check.violate("delivery_time", event,
                          fmt::format("it arrives {} later than max_delivery_time allows.", durationText(over)));
        }
    }
}

void checkTurnarounds(const Scenario& scenario, const Plan& plan, Audit& audit) {
    std::map<std::tuple<int, int, int>, std::vector<int>> tripsByRider;
    for (int route = 0; route < std::ssize(plan.routes) && scenario.settings.model == ModelKind::Dispatch; ++route) {
        if (const RouteFigures& figures = audit.routes[route];
            !figures.events.empty() && !scenario.drivers[figures.driver].isThirdParty) {
            tripsByRider[{figures.driver, plan.routes[route].unit, figures.day}].push_back(route);
        }
    }
    for (auto& [rider, trips] : tripsByRider) {
        const auto [row, unit, day] = rider;
        const std::vector<Duration>& known = scenario.drivers[row].backAt;
        Duration back = unit >= 1 && unit <= std::ssize(known) ? known[unit - 1] : Duration();
        std::ranges::stable_sort(trips, {}, [&](int route) { return plan.routes[route].events.front().start; });
        for (const int route : trips) {
            const std::vector<Event>& events = plan.routes[route].events;
            if (Duration(events.front().start) < back - timeTolerance) {
                RouteUnderCheck(scenario, plan, route, audit)
                    .violate("fleet", 0, fmt::format("the rider is back only at {}.", clockText(back)));
            }
            back = max(back, Duration(events.back().end));
        }
    }
}

} // namespace

constinit const Checks waveChecks{.route = checkWave, .plan = checkTurnarounds};

} // namespace routewright::checking
