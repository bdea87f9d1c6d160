#include "ui/map/moment_scene.h"

#include "roads/paths.h"
#include "ui/document/descriptions.h"
#include "ui/theme/theme.h"

#include <algorithm>

namespace routewright::ui {
namespace {

using maps::MarkerKind;

QColor fadedOf(const Theme& theme) {
    return theme.isDark ? theme.line.lighter(125) : theme.line.darker(112);
}

void addOrder(BuiltScene& built, const ShownPlan& plan, int row, OrderState state, const Theme& theme) {
    const Job& job = plan.scenario->jobs[row];
    const ShownPlan::Whereabouts where = plan.jobs[row];
    const QColor onTheWay = state == OrderState::Riding ? theme.accent : theme.warning;
    built.add({.position = pointOf(*plan.scenario, job.delivery.place),
               .kind = state == OrderState::LeftOver ? MarkerKind::Unserved : MarkerKind::Customer,
               .route = where.route,
               .sequence = where.route >= 0 ? plan.stopNumber(where.route, where.event) : 0,
               .fill = state == OrderState::Delivered || state == OrderState::ToCome ? fadedOf(theme) : onTheWay},
              {.row = row, .route = where.route});
}

/// The way home is left out until it is all that remains.
void addRider(BuiltScene& built, const ShownPlan& plan, int route, double moment) {
    const std::vector<Event>& events = plan.plan.routes[route].events;
    const DrivenLine& line = plan.lines[route];
    const auto next = std::ranges::upper_bound(events, moment, {}, &Event::start) - events.begin();
    const double left = events[next - 1].end;
    const double arrives = plan.audit.routes[route].events[next].arrival.value;
    const double along = moment >= arrives ? 1 : std::max(0.0, moment - left) / (arrives - left);
    const roads::PointOnPath reached = roads::pointAlong(*plan.scenario, line.wayTo(next), along);
    const QPointF here = pointOf(reached.position);
    built.add({.position = here, .kind = MarkerKind::DriverHome, .route = route}, Subject::ofRoute(route));
    if (QPolygonF& ahead = built.scene.routes[route].points; ahead.isEmpty() && next + 1 < std::ssize(events)) {
        const size_t first = line.pointOfEvent[next - 1] + reached.next;
        ahead << here
              << polygonOf(std::span(line.points).first(line.pointOfEvent[events.size() - 2] + 1).subspan(first));
    }
}

} // namespace

OrderState stateOf(const ShownPlan& plan, int job, double moment) {
    const WaveRules& rules = plan.scenario->settings.waves;
    const Duration orderedAt = plan.scenario->jobs[job].orderedAt;
    if (moment < orderedAt.value) {
        return OrderState::ToCome;
    }
    const ShownPlan::Whereabouts where = plan.jobs[job];
    if (moment < (where.route < 0 ? rules.departureOf(rules.waveOf(orderedAt)).value
                                  : plan.plan.routes[where.route].events.front().start)) {
        return OrderState::Waiting;
    }
    if (where.route < 0) {
        return OrderState::LeftOver;
    }
    return moment < plan.plan.routes[where.route].events[where.event].start ? OrderState::Riding
                                                                            : OrderState::Delivered;
}

BuiltScene buildMoment(const ShownPlan& plan, int day, double moment, const Subject& selection, const Theme& theme) {
    const Scenario& scenario = *plan.scenario;
    BuiltScene built{.scene = {.planar = scenario.planar,
                               .fillKey = {{theme.warning, Document::tr("Waiting")},
                                           {theme.accent, Document::tr("Riding")},
                                           {fadedOf(theme), Document::tr("Delivered")}}}};
    const Depot& depot = scenario.depots.front();
    built.add({pointOf(scenario, depot.place), MarkerKind::Depot, labelOf(depot.id, depot.name)},
              {TableKind::Depots, 0});
    // Those that matter most come last, and so lie on top.
    for (const OrderState state :
         {OrderState::ToCome, OrderState::Delivered, OrderState::LeftOver, OrderState::Waiting, OrderState::Riding}) {
        for (int row = 0; row < std::ssize(scenario.jobs); ++row) {
            const bool isSelected = (selection.isJob() && selection.row == row) ||
                                    (selection.route >= 0 && selection.route == plan.jobs[row].route);
            if (scenario.jobs[row].day == day && stateOf(plan, row, moment) == state &&
                (state != OrderState::ToCome || isSelected)) {
                addOrder(built, plan, row, state, theme);
            }
        }
    }
    for (int route = 0; route < plan.routeCount(); ++route) {
        const RouteFigures& figures = plan.audit.routes[route];
        const std::vector<Event>& events = plan.plan.routes[route].events;
        maps::RouteLine& line = built.scene.routes.emplace_back(maps::RouteLine{
            .colour = theme.routeColour(plan, route), .isDashed = scenario.drivers[figures.driver].isThirdParty});
        line.points = route == selection.route ? polygonOf(plan.lines[route].points) : QPolygonF();
        if (figures.day == day && events.front().start <= moment && moment < events.back().end) {
            addRider(built, plan, route, moment);
        }
    }
    return built;
}

} // namespace routewright::ui
