#include "planning/plain_times.h"

#include "domain/waves.h"
#include "travel/traffic.h"
#include "travel/travel.h"

#include <ranges>
#include <utility>

namespace routewright::planning {
namespace {

Duration rideBetween(const Scenario& scenario, const Driver& driver, int from, int to) {
    return legBetween(scenario, driver.mobility, from, to).value_or(Leg{}).duration;
}

Way wayBetween(const Scenario& scenario, const Duty& duty, int from, int to) {
    const Driver& driver = scenario.drivers[duty.row];
    return wayOf(scenario, duty.day, driver.mobility, from, to, rideBetween(scenario, driver, from, to));
}

Duration firstChanceOf(const Scenario& scenario, const Duty& duty) {
    const Driver& driver = scenario.drivers[duty.row];
    if (scenario.settings.model == ModelKind::Dispatch) {
        return scenario.settings.waves.departureOf(duty.wave);
    }
    return scenario.firstChanceOf(driver);
}

/// Null if no job needs one.
const Depot* depotToLoadAt(const Scenario& scenario, const Driver& driver, std::span<const Call> calls) {
    const auto isFromDepot = [&](Call call) { return !scenario.jobs[call.job].pickup; };
    if (!driver.isOccasional() || std::ranges::none_of(calls, isFromDepot)) {
        return nullptr;
    }
    const auto rankOf = [&](int depot) {
        const int place = scenario.depots[depot].place;
        const auto lacking = std::ranges::count_if(
            calls, [&](Call call) { return isFromDepot(call) && !scenario.jobs[call.job].isStockedAt(depot); });
        return std::pair(lacking, rideBetween(scenario, driver, driver.startPlace, place) +
                                      rideBetween(scenario, driver, place, visitOf(scenario, calls.front()).place));
    };
    return &scenario
                .depots[std::ranges::min(std::views::iota(0, static_cast<int>(scenario.depots.size())), {}, rankOf)];
}

} // namespace

std::vector<Event> plainEvents(const Scenario& scenario, const Duty& duty, std::span<const Call> calls) {
    const Driver& driver = scenario.drivers[duty.row];
    const auto idOf = [&](int place) {
        return scenario.places[place].isDepot ? scenario.places[place].key : driver.id;
    };
    Duration now = firstChanceOf(scenario, duty);
    int place = driver.startPlace;
    std::vector<Event> events{{EventKind::Start, idOf(place), now.value, now.value}};
    const auto callAt = [&](EventKind kind, const std::string& id, const Visit& visit) {
        const Duration setup = scenario.setupFor(place, visit);
        Way way = wayBetween(scenario, duty, std::exchange(place, visit.place), visit.place);
        const Duration arrival = now + way.timeFrom(now);
        const Duration open = visit.firstStartFrom(arrival);
        const Duration start = open.isLimited() ? open : max(arrival, visit.window.earliest);
        if (events.size() == 1 && scenario.settings.departure == Departure::Free &&
            scenario.settings.model != ModelKind::Dispatch) {
            way.isMirrored = true;
            events.front().start = events.front().end = max(now, start - way.timeFrom(-start)).value;
        }
        now = start + setup + visit.service;
        events.push_back({kind, id, start.value, now.value});
    };
    if (const Depot* depot = depotToLoadAt(scenario, driver, calls)) {
        callAt(EventKind::Load, depot->id, {depot->place, depot->hours});
    }
    for (const Call call : calls) {
        callAt(call.isPickup ? EventKind::Pickup : EventKind::Deliver, scenario.jobs[call.job].id,
               visitOf(scenario, call));
    }
    if (driver.endPlace) {
        callAt(EventKind::End, idOf(*driver.endPlace), {.place = *driver.endPlace});
    }
    return events;
}

bool mayBeInTime(const Scenario& scenario, const Duty& duty, std::span<const Call> calls) {
    constexpr Duration rounding(1e-6);
    const Driver& driver = scenario.drivers[duty.row];
    Duration now = firstChanceOf(scenario, duty);
    int place = driver.startPlace;
    for (const Call call : calls) {
        const Visit& visit = visitOf(scenario, call);
        now = visit.firstStartFrom(now + rideBetween(scenario, driver, std::exchange(place, visit.place), visit.place),
                                   rounding);
        const Duration delay = call.isPickup ? Duration() : scenario.jobs[call.job].longestDelay(scenario.settings);
        if (!now.isLimited() || now > visit.window.latest + delay + rounding) {
            return false;
        }
        now += visit.service;
    }
    return now <= driver.shift.latest + rounding;
}

bool mayGoWith(const Scenario& scenario, const Job& job, const Duty& duty) {
    const WaveRules& rules = scenario.settings.waves;
    const bool isLaterInTime = scenario.settings.model == ModelKind::Dispatch && mayLeaveWith(rules, job, duty.wave) &&
                               rules.departureOf(duty.wave) <= latestStartOf(rules, job);
    const Recurrence* recurrence = scenario.recurrenceOf(job);
    return (recurrence != nullptr ? scenario.jobOn(recurrence->jobs.front(), duty.day).has_value()
                                  : duty.day == job.day) &&
           (duty.wave == waveOf(scenario, job) || isLaterInTime);
}

} // namespace routewright::planning
