#include "ui/editing/destinations.h"

#include "planning/draft.h"
#include "planning/plain_times.h"
#include "travel/travel.h"
#include "ui/document/descriptions.h"
#include "ui/document/revisions.h"
#include "ui/theme/theme.h"
#include "ui/widgets/row_list.h"

#include <QIcon>

#include <algorithm>
#include <cmath>
#include <ranges>

namespace routewright::ui {
namespace {

using planning::Target;

constexpr int mostOfAKind = 15;

double distanceTo(const ShownPlan& plan, int route, Position position) {
    double nearest = INFINITY;
    for (const EventFigures& event : plan.audit.routes[route].events) {
        nearest = std::min(
            nearest, straightDistance(*plan.scenario, plan.scenario->places[event.place].position, position).value);
    }
    return nearest;
}

} // namespace

Destination destinationOn(const ShownPlan& plan, int route, int event) {
    Target target{.duty = dutyOf(plan, route), .spot = event < 0 ? Target::Spot::Best : Target::Spot::Last};
    const std::vector<EventFigures>& events = plan.audit.routes[route].events;
    for (int index = event; target.spot == Target::Spot::Last && index < std::ssize(events); ++index) {
        if (const std::optional<int> job = events[index].job) {
            target.spot = Target::Spot::Before;
            target.next = {*job, plan.plan.routes[route].events[index].kind == EventKind::Pickup};
        }
    }
    return {.target = target,
            .title = routeTitle(plan, route),
            .decoration = swatchOf(Theme::current().routeColour(plan, route))};
}

std::vector<Destination> destinationsFor(const ShownPlan& plan, int job) {
    const Scenario& scenario = *plan.scenario;
    const Job& details = scenario.jobs[job];
    const int now = plan.jobs[job].route;
    const int wave = now >= 0 ? dutyOf(plan, now).wave : planning::waveOf(scenario, details);
    const Position door = scenario.places[details.delivery.place].position;
    std::vector<std::tuple<int, double, int>> routes;
    for (int route = 0; route < plan.routeCount(); ++route) {
        const planning::Duty duty = dutyOf(plan, route);
        const int visit = scenario.jobOn(job, duty.day).value_or(job);
        if (planning::mayGoWith(scenario, details, duty) && (visit == job || plan.jobs[visit].route < 0)) {
            routes.emplace_back(std::abs(duty.wave - wave) + (visit != job && now >= 0 ? 1 : 0),
                                distanceTo(plan, route, door), route);
        }
    }
    std::ranges::sort(routes);
    std::vector<Destination> all;
    for (const auto& [wavesOff, distance, route] : routes | std::views::take(mostOfAKind)) {
        all.push_back(destinationOn(plan, route, -1));
    }
    std::vector<planning::Duty> idle =
        planning::Draft(scenario, plan.plan, planning::Draft::Times::Keep).idleDuties(details.day, wave);
    std::ranges::stable_sort(idle, {}, [&](const planning::Duty& duty) {
        return straightDistance(scenario, scenario.places[scenario.drivers[duty.row].startPlace].position, door);
    });
    for (const planning::Duty& duty : idle | std::views::take(mostOfAKind)) {
        all.push_back(
            {.target = {duty},
             .title = Document::tr("New route: %1").arg(toQt(driverLabel(scenario.drivers[duty.row], duty.unit))),
             .decoration = themedIcon(QStringLiteral("add"))});
    }
    if (details.carrierCost) {
        all.push_back({.kind = Destination::Kind::Carrier, .title = Document::tr("The carrier")});
    }
    all.push_back({.kind = Destination::Kind::Nowhere, .title = Document::tr("No route")});
    return all;
}

Revision sending(std::vector<planning::Call> calls, const Destination& destination) {
    return [calls = std::move(calls), kind = destination.kind, target = destination.target](const Work& work) {
        std::vector<int> jobs;
        std::ranges::transform(calls, std::back_inserter(jobs), &planning::Call::job);
        return kind == Destination::Kind::Route ? withStopsMoved(work, calls, target)
                                                : withJobsTakenOff(work, jobs, kind == Destination::Kind::Carrier);
    };
}

} // namespace routewright::ui
