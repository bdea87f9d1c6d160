#include "check/haul_figures.h"
#include "check/route_under_check.h"
#include "domain/wording.h"
#include "rules/all.h"

#include <fmt/core.h>

namespace routewright::checking {
namespace {

/// Returns the charge after it.
Energy checkCall(const RouteUnderCheck& check, int index, const Recharger& recharger) {
    const Driver& driver = check.driver();
    const Settings& settings = check.scenario().settings;
    const Event& event = check.route().events[index];
    RouteFigures& route = check.figures();
    EventFigures& here = route.events[index];
    const bool fills = event.kind == EventKind::Recharge && !event.energy;
    here.energy = fills ? driver.battery - here.charge : Energy(event.energy.value_or(0));
    const Energy after = here.charge + here.energy;
    const Duration needed = chargingAt(check.scenario(), route, index);
    const bool staysOn = index + 1 < check.eventCount() && route.events[index + 1].recharger == here.recharger;
    if (here.energy < -energyTolerance || after > driver.battery + energyTolerance) {
        check.violate(
            "recharge", index,
            fmt::format("the battery has room for {} kWh.", numberText((driver.battery - here.charge).value)));
    } else if (Duration(event.end - event.start) < needed - timeTolerance) {
        check.violate(
            "recharge", index,
            fmt::format("{} takes {}.", fills ? "filling the battery" : "so much charge", durationText(needed)));
    } else if (isPause(event.kind) && here.energy > energyTolerance && settings.maxWork.isLimited()) {
        check.violate("recharge", index, "under max_work, no pause charges.");
    } else if (settings.charging == Charging::Full && after < driver.battery - energyTolerance && !staysOn) {
        check.violate("recharge", index, "the battery must be filled.");
    }
    route.recharges += staysOn ? 0 : 1;
    route.charging += needed;
    route.energyTaken += here.energy;
    route.costs.energy += recharger.price * here.energy;
    return after;
}

void checkBattery(const RouteUnderCheck& check) {
    const Driver& driver = check.driver();
    RouteFigures& route = check.figures();
    route.energyUsed = driver.isElectric() ? driver.consumption * route.distance : Energy();
    Energy charge = driver.firstCharge();
    Distance chargedAt;
    bool isReported = false;
    for (int index = 0; index < check.eventCount(); ++index) {
        EventFigures& here = route.events[index];
        here.charge = charge - driver.consumption * (here.distance - chargedAt);
        if (here.charge < driver.minCharge - energyTolerance && !std::exchange(isReported, true)) {
            check.violate("battery", index,
                          fmt::format("the battery is {} kWh short of getting there{}.",
                                      numberText((driver.minCharge - here.charge).value),
                                      driver.minCharge > Energy() ? " with its reserve" : ""));
        }
        if (here.recharger && driver.isElectric()) {
            charge = checkCall(check, index, check.scenario().rechargers[*here.recharger]);
            chargedAt = here.distance;
            isReported = false;
        } else if (here.recharger) {
            check.violate("recharge", index, "the vehicle has no battery.");
        } else if (check.route().events[index].energy.value_or(0) != 0) {
            check.violate("recharge", index, "it charges away from a recharger.");
        }
    }
}

void findShortRange(const LoneJob& lone, Obstacles& found) {
    if (const auto shortfall = lone.electric.shortfallOf(lone.row, lone.job)) {
        const Energy needed = lone.driver.consumption * (shortfall->range + shortfall->missing) + lone.driver.minCharge;
        found.push_back({Obstacle::Kind::Range, shortfall->missing.value,
                         "it " + describe(*shortfall, lone.scenario.settings.distanceUnit),
                         fmt::format("Give {} a battery of {} kWh, or add a recharger on the way.",
                                     inQuotes(lone.driver.id), numberText(std::ceil(needed.value)))});
    }
}

} // namespace

constinit const Checks batteryChecks{.route = checkBattery, .obstacles = findShortRange};

} // namespace routewright::checking
