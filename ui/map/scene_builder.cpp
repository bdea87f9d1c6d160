#include "ui/map/scene_builder.h"

#include "addresses/located_rows.h"
#include "check/territories.h"
#include "ui/document/descriptions.h"
#include "ui/theme/theme.h"

#include <algorithm>
#include <map>
#include <numeric>
#include <set>

namespace routewright::ui {
namespace {

using maps::MarkerKind;

MarkerKind kindOf(Outcome outcome) {
    if (outcome == Outcome::Unserved) {
        return MarkerKind::Unserved;
    }
    return outcome == Outcome::Outsourced ? MarkerKind::Outsourced : MarkerKind::Declined;
}

void addSites(BuiltScene& built, const Scenario& scenario) {
    for (int row = 0; row < std::ssize(scenario.depots); ++row) {
        const Depot& depot = scenario.depots[row];
        built.add({pointOf(scenario, depot.place), MarkerKind::Depot, labelOf(depot.id, depot.name)},
                  {TableKind::Depots, row});
    }
    for (int row = 0; row < std::ssize(scenario.rechargers); ++row) {
        const Recharger& site = scenario.rechargers[row];
        built.add({pointOf(scenario, site.place), MarkerKind::Recharger, labelOf(site.id, site.name)},
                  {TableKind::Rechargers, row});
    }
}

/// A home takes its route's colour, if it has just one among those shown.
void addHomes(BuiltScene& built, const Scenario& scenario, const ShownPlan* plan) {
    std::multimap<int, int> routes;
    for (int route = 0; route < std::ssize(built.scene.routes); ++route) {
        if (!built.scene.routes[route].points.empty()) {
            routes.emplace(plan->audit.routes[route].driver, route);
        }
    }
    for (int row = 0; row < std::ssize(scenario.drivers); ++row) {
        if (const Driver& driver = scenario.drivers[row]; driver.isOccasional()) {
            const int route = routes.count(row) == 1 ? routes.find(row)->second : -1;
            built.add({pointOf(scenario, driver.startPlace), MarkerKind::DriverHome, toQt(driver.id), route},
                      {TableKind::Drivers, row, route});
        }
    }
}

/// As markers, of which the depots' come first. None where there is no choice.
std::vector<int> stockistsOf(const Scenario& scenario, const Job& job) {
    if (job.pickup || scenario.depots.size() == 1 || !job.depots.empty()) {
        return job.pickup ? std::vector<int>() : job.depots;
    }
    std::vector<int> all(showsCrowd(scenario) ? scenario.depots.size() : 0);
    std::iota(all.begin(), all.end(), 0);
    return all;
}

QColor fillOf(const ShownPlan* plan, int row, const Theme& theme) {
    if (plan == nullptr || !plan->isFlexible() || plan->jobs[row].route < 0) {
        return {};
    }
    const std::optional<Offer>& offer = plan->audit.routes[plan->jobs[row].route].events[plan->jobs[row].event].offer;
    return offer ? theme.discountColour(*plan, offer->discount) : theme.muted;
}

QString warningAt(const ShownPlan* plan, ShownPlan::Whereabouts where) {
    if (plan == nullptr || where.route < 0) {
        return {};
    }
    const Violation* broken = plan->violationAt(where.route, where.event);
    // A rule of the whole route shows at its first stop.
    if (broken == nullptr && !plan->audit.violations.empty() && plan->stopNumber(where.route, where.event) == 1) {
        broken = plan->violationAt(where.route, -1);
    }
    return broken != nullptr ? toQt(broken->rule).replace(u'_', u' ')
                             : latenessText(plan->audit.routes[where.route].events[where.event]);
}

void explainFills(maps::MapScene& scene, const ShownPlan& plan, const Theme& theme) {
    scene.fillKey = {{theme.muted, Document::tr("No offer")},
                     {theme.discountColour(plan, {}), Document::tr("Discount 0")}};
    if (plan.largestDiscount > Cost()) {
        for (const Cost discount : {plan.largestDiscount / 2, plan.largestDiscount}) {
            scene.fillKey.emplace_back(theme.discountColour(plan, discount), moneyText(discount));
        }
    }
}

void addJob(BuiltScene& built, const Scenario& scenario, const ShownPlan* plan, int row, const Theme& theme) {
    const Job& job = scenario.jobs[row];
    const ShownPlan::Whereabouts where = plan != nullptr ? plan->jobs[row] : ShownPlan::Whereabouts{};
    const int index = static_cast<int>(built.subjects.size());
    QString label = labelOf(job.id, job.name);
    if (const auto own = plan != nullptr && where.leftover >= 0 ? plan->costToAdd(row) : std::nullopt;
        own && job.carrierCost) {
        label = Document::tr("%1: carrier %2, to add %3")
                    .arg(label, amountText(job.carrierCost->value, 0), amountText(*own, 0));
    }
    built.add({.position = pointOf(scenario, job.delivery.place),
               .kind = plan != nullptr && where.leftover >= 0 ? kindOf(plan->plan.unserved[where.leftover].outcome)
                                                              : MarkerKind::Customer,
               .label = label,
               .route = where.route,
               .sequence = plan != nullptr && where.route >= 0 ? plan->stopNumber(where.route, where.event) : 0,
               .partner = job.pickup ? index + 1 : -1,
               .warning = warningAt(plan, where),
               .sources = stockistsOf(scenario, job),
               .fill = fillOf(plan, row, theme),
               .isPinned = job.pin.has_value()},
              {.row = row, .route = where.route});
    if (job.pickup) {
        maps::Marker pickup{.position = pointOf(scenario, job.pickup->place),
                            .kind = MarkerKind::Pickup,
                            .route = where.route,
                            .partner = index};
        if (plan != nullptr && where.route >= 0) {
            const std::vector<EventFigures>& events = plan->audit.routes[where.route].events;
            pickup.sequence = plan->stopNumber(
                where.route, static_cast<int>(std::ranges::find(events, row, &EventFigures::job) - events.begin()));
        }
        built.add(pickup, {.row = row, .route = where.route, .isPickup = true});
    }
}

/// All of the route's stays there, since their markers cover each other.
QString chargeText(const Scenario& scenario, const RouteFigures& route, const EventFigures& event) {
    if (!event.recharger) {
        return {};
    }
    QStringList amounts;
    for (const EventFigures& stay : route.events) {
        if (stay.recharger == event.recharger && stay.energy.value >= 0.05) {
            amounts.append(amountText(stay.energy.value, stay.energy.value < 10 ? 1 : 0));
        }
    }
    if (amounts.isEmpty()) {
        return {};
    }
    const QString amount = Document::tr("%1 kWh").arg(amounts.join(u" + "));
    const double price = scenario.rechargers[*event.recharger].price.value;
    return price > 0 ? Document::tr("%1 at %2").arg(amount, amountText(price, 4)) : amount;
}

void addBreaks(BuiltScene& built, const ShownPlan& plan, int route) {
    const RouteFigures& figures = plan.audit.routes[route];
    const DrivenLine& line = plan.lines[route];
    for (int index = 0; index < std::ssize(figures.events); ++index) {
        if (const EventFigures& event = figures.events[index]; !event.job && !event.depot && !event.isAtHome) {
            const MarkerKind pause = plan.plan.routes[route].events[index].kind == EventKind::Break
                                         ? MarkerKind::Break
                                         : MarkerKind::Layover;
            built.add(
                {.position = pointOf(line.points[line.pointOfEvent[index]]),
                 .kind = event.recharger ? MarkerKind::Recharge : pause,
                 .label = chargeText(*plan.scenario, figures, event),
                 .route = route},
                {.table = TableKind::Rechargers, .row = event.recharger.value_or(-1), .route = route, .event = index});
        }
    }
}

void weighLegs(maps::MapScene& scene, const ShownPlan& plan, const DriverWeek& driver) {
    const auto forEachLeg = [&](auto visit) {
        for (const int route : driver.routes) {
            const std::vector<EventFigures>& events = plan.audit.routes[route].events;
            for (size_t index = 1; index < events.size(); ++index) {
                visit(route, index, std::pair(events[index - 1].place, events[index].place));
            }
        }
    };
    std::map<std::pair<int, int>, int> counts;
    forEachLeg([&](int /*route*/, size_t /*event*/, std::pair<int, int> leg) { ++counts[leg]; });
    forEachLeg([&](int route, size_t event, std::pair<int, int> leg) {
        scene.routes[route].repeats.resize(plan.lines[route].pointOfEvent[event], counts[leg]);
    });
}

/// Of that driver, or for -1 of all.
void addTerritories(maps::MapScene& scene, const ShownPlan& plan, const Theme& theme, int shown) {
    const std::vector<DriverWeek>& drivers = plan.audit.consistency.drivers;
    for (int driver = 0; plan.scenario->days.size() > 1 && !plan.isDispatch() && driver < std::ssize(drivers);
         ++driver) {
        if (shown < 0 || driver == shown) {
            scene.territories.push_back({polygonOf(territoryOf(*plan.scenario, plan.audit, drivers[driver])),
                                         theme.routeColour(plan, drivers[driver].routes.front())});
        }
    }
}

void markDoubts(BuiltScene& built, const Scenario& scenario) {
    std::map<std::pair<TableKind, int>, Certainty> doubts;
    for (const addresses::LocatedRow& doubt : addresses::doubtfulRows(scenario.tables)) {
        doubts.emplace(std::pair(doubt.kind, doubt.row), doubt.certainty);
    }
    for (size_t marker = 0; marker < built.subjects.size() && !doubts.empty(); ++marker) {
        const Subject& subject = built.subjects[marker];
        if (const auto doubt = doubts.find({subject.table, subject.tableRow(scenario)});
            doubt != doubts.end() && !subject.isPickup && subject.event < 0) {
            built.scene.markers[marker].warning = toQt(wordFor(doubt->second)) + u'?';
        }
    }
}

} // namespace

QPointF pointOf(const Scenario& scenario, int place) {
    return pointOf(scenario.places[place].position);
}

QPolygonF polygonOf(std::span<const Position> points) {
    QPolygonF polygon;
    for (const Position point : points) {
        polygon.append(pointOf(point));
    }
    return polygon;
}

void BuiltScene::add(maps::Marker marker, Subject subject) {
    scene.markers.push_back(std::move(marker));
    subjects.push_back(subject);
}

void BuiltScene::ring(std::span<const Subject> rows) {
    std::set<std::pair<TableKind, int>> chosen;
    for (const Subject& subject : rows) {
        chosen.emplace(subject.table, subject.row);
    }
    for (size_t marker = 0; marker < subjects.size(); ++marker) {
        scene.markers[marker].isChosen = chosen.contains({subjects[marker].table, subjects[marker].row});
    }
}

maps::MapTarget BuiltScene::targetOf(const Subject& subject) const {
    const auto found = std::ranges::find_if(subjects, [&](const Subject& other) {
        return other.row == subject.row && other.table == subject.table && other.isPickup == subject.isPickup &&
               other.event == subject.event &&
               ((subject.event < 0 && subject.row >= 0) || other.route == subject.route);
    });
    return {.marker = found == subjects.end() ? -1 : static_cast<int>(found - subjects.begin()),
            .route = subject.route};
}

Subject BuiltScene::subjectOf(maps::MapTarget target) const {
    return target.marker >= 0 ? subjects[target.marker] : Subject::ofRoute(target.route);
}

BuiltScene buildScene(const Scenario& scenario, const ShownPlan* plan, int day, const Theme& theme, int driver) {
    const auto isDriven = [&](int route) {
        return driver < 0 || (route >= 0 && plan->audit.consistency.driverOfRoute[route] == driver);
    };
    BuiltScene built{.scene = {.planar = scenario.planar, .linksPartners = showsCrowd(scenario)}};
    built.scene.markers.reserve(scenario.places.size());
    addSites(built, scenario);
    for (int row = 0; row < std::ssize(scenario.jobs); ++row) {
        if ((day < 0 || scenario.jobs[row].day == day) &&
            (plan == nullptr || (!plan->jobs[row].isIdle() && isDriven(plan->jobs[row].route)))) {
            addJob(built, scenario, plan, row, theme);
        }
    }
    for (int route = 0; plan != nullptr && route < plan->routeCount(); ++route) {
        maps::RouteLine& line =
            built.scene.routes.emplace_back(maps::RouteLine{.colour = theme.routeColour(*plan, route)});
        if (const RouteFigures& figures = plan->audit.routes[route];
            (day < 0 || figures.day == day) && isDriven(route)) {
            line.points = polygonOf(plan->lines[route].points);
            const Driver& driven = plan->scenario->drivers[figures.driver];
            line.isDashed = driven.isOccasional() || driven.isThirdParty;
            addBreaks(built, *plan, route);
        }
    }
    addHomes(built, scenario, plan);
    markDoubts(built, scenario);
    if (plan != nullptr && plan->isFlexible()) {
        explainFills(built.scene, *plan, theme);
    }
    if (plan != nullptr && day < 0) {
        addTerritories(built.scene, *plan, theme, driver);
    }
    if (plan != nullptr && driver >= 0) {
        weighLegs(built.scene, *plan, plan->audit.consistency.drivers[driver]);
    }
    return built;
}

} // namespace routewright::ui
