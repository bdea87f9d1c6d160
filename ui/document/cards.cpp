#include "check/haul_figures.h"
#include "domain/headings.h"
#include "domain/wording.h"
#include "ui/document/descriptions.h"
#include "ui/theme/theme.h"

#include <algorithm>

namespace routewright::ui {
namespace {

/// Builds the rich text. Nothing reaches it unescaped.
class Card {
public:
    explicit Card(const QString& title, const QString& subtitle = {})
        : html_(QStringLiteral("<nobr><b>%1</b></nobr> %2").arg(title.toHtmlEscaped(), muted(subtitle))) {}

    void add(const QString& label, const QString& value) {
        if (!value.isEmpty()) {
            rows_ += QStringLiteral("<tr><td style='padding-right:10px'>%1</td><td>%2</td></tr>")
                         .arg(muted(label), value.toHtmlEscaped());
        }
    }

    void addOwnColumns(const Scenario& scenario, TableKind kind, int row) {
        const Table& table = *scenario.tables.find(kind);
        const std::vector<const ColumnInfo*> roles = rolesOf(kind, table);
        for (int column = 0; column < table.columnCount(); ++column) {
            if (roles[column] == nullptr) {
                add(toQt(table.header()[column]), toQt(table.row(row)[column]).left(200));
            }
        }
    }

    [[nodiscard]] QString html() const {
        return QStringLiteral("<qt>%1<table cellspacing='1'>%2</table></qt>").arg(html_, rows_);
    }

private:
    static QString muted(const QString& text) {
        return QStringLiteral("<span style='color:%1'>%2</span>")
            .arg(Theme::current().muted.name(), text.toHtmlEscaped());
    }

    QString html_;
    QString rows_;
};

QString ifPositive(double amount) {
    return amount > 0 ? amountText(amount) : QString();
}

QString ifPositive(Duration duration) {
    return duration.value >= 0.5 ? toQt(durationText(duration)) : QString();
}

void addVisit(Card& card, const Document& document, const Subject& subject) {
    const ShownPlan& plan = *document.plan();
    const std::vector<Event>& events = plan.plan.routes[subject.route].events;
    for (int index = 0; index < std::ssize(events); ++index) {
        if (document.subjectAt(subject.route, index) == subject) {
            const EventFigures& figures = plan.audit.routes[subject.route].events[index];
            card.add(tr("Route"),
                     tr("%1, stop %2")
                         .arg(routeTitle(plan, subject.route), QString::number(plan.stopNumber(subject.route, index))));
            if (const Violation* broken = plan.violationAt(subject.route, index)) {
                card.add(tr("Breaks a rule"), brokenRuleText(*broken));
            }
            card.add(tr("Served"), spanText(*plan.scenario, events[index].start, events[index].end));
            card.add(tr("On its way for"),
                     plan.isDispatch() ? minutesText(events[index].start - events[0].start) : QString());
            card.add(tr("Waits"), ifPositive(figures.wait));
            card.add(tr("Parking"), ifPositive(figures.setup));
            card.add(figures.offer ? tr("Delay") : tr("Late by"), ifPositive(figures.lateness));
            if (const std::optional<Offer>& offer = figures.offer) {
                card.add(tr("Discount"),
                         tr("%1, at %2 an hour").arg(moneyText(offer->discount), amountText(hourly(offer->rate))));
            }
        }
    }
}

void addWeek(Card& card, const ShownPlan& plan, const Job& job) {
    const Consistency& all = plan.audit.consistency;
    if (const int customer = all.customerOfKey[job.customerKey()];
        customer >= 0 && all.customers[customer].calls.size() > 1) {
        const CustomerWeek& week = all.customers[customer];
        card.add(tr("On %1 days").arg(week.calls.size()),
                 tr("%1, %2").arg(spanText(*plan.scenario, week.earliest.value, week.latest.value),
                                  week.drivers == 1 ? tr("same driver") : tr("%1 drivers").arg(week.drivers)));
    }
}

/// For an optional job that is on a route.
void addDeal(Card& card, const ShownPlan& plan, int row) {
    if (const std::optional<double> cost = plan.costToAdd(row)) {
        card.add(tr("Accepted"), tr("It adds %1 to the route's cost.").arg(moneyText(Cost(*cost))));
    }
}

QString stockText(const Scenario& scenario, const Job& job) {
    constexpr qsizetype mostNamed = 3;
    QStringList names;
    for (const int depot : job.pickup ? std::span<const int>() : job.depots) {
        names << labelOf(scenario.depots[depot].id, scenario.depots[depot].name);
    }
    return names.size() > mostNamed ? tr("%1 of %2 depots").arg(names.size()).arg(scenario.depots.size())
                                    : names.join(QStringLiteral(", "));
}

QString flexibilityText(const Job& job) {
    QStringList steps;
    for (const FlexStep& step : job.flexSteps) {
        steps << (step.price.value > 0
                      ? tr("%1 min at %2").arg(amountText(step.upTo.value), amountText(hourly(step.price)))
                      : tr("%1 min free").arg(amountText(step.upTo.value)));
    }
    return steps.join(QStringLiteral(", "));
}

void addHabits(Card& card, const Scenario& scenario, const Job& job) {
    if (const Recurrence* recurrence = scenario.recurrenceOf(job)) {
        card.add(tr("May be on"), toQt(patternsText(scenario, recurrence->patterns)));
        card.add(tr("Days pinned"), toQt(patternText(scenario, recurrence->pinnedDays)));
    }
    const Usual& usual = job.usual;
    QStringList parts{usual.driver ? pinText(scenario, {usual.driver->first, usual.driver->second}) : QString(),
                      toQt(usual.days), usual.time ? timeText(scenario, usual.time->value) : QString()};
    parts.removeAll(QString());
    card.add(tr("Usually"), parts.join(QStringLiteral(", ")));
}

QString describeJob(const Document& document, const Subject& subject) {
    const Scenario& scenario = *document.scenario();
    const Job& job = scenario.jobs[subject.row];
    const QString label = labelOf(job.id, job.name);
    Card card(subject.isPickup ? tr("Pickup for %1").arg(label) : label, job.name.empty() ? QString() : toQt(job.id));
    if (subject.route >= 0) {
        addVisit(card, document, subject);
        addWeek(card, *document.plan(), job);
        addDeal(card, *document.plan(), subject.row);
    }
    if (const ShownPlanPtr& plan = document.plan(); plan && plan->jobs[subject.row].leftover >= 0) {
        const Leftover& leftover = plan->plan.unserved[plan->jobs[subject.row].leftover];
        card.add(outcomeText(leftover.outcome), toQt(leftover.reason));
        card.add(tr("Remedy"), toQt(leftover.remedy));
    } else if (const auto shortfall = document.electricFleet().shortfall(job)) {
        card.add(tr("Electric range"), tr("%1 short").arg(lengthText(scenario, shortfall->missing)));
    }
    card.add(tr("Pinned to"), job.pin ? pinText(scenario, *job.pin) : QString());
    card.add(tr("Day"), subject.route >= 0 ? QString() : toQt(scenario.fixedDayOf(job)));
    addHabits(card, scenario, job);
    if (scenario.settings.model == ModelKind::Dispatch) {
        const WaveRules& rules = scenario.settings.waves;
        const double own = rules.departureOf(rules.waveOf(job.orderedAt)).value;
        const double leaves =
            subject.route >= 0 ? document.plan()->plan.routes[subject.route].events.front().start : own;
        card.add(tr("Ordered"),
                 tr("%1, leaves at %2").arg(timeText(scenario, job.orderedAt.value), timeText(scenario, leaves)));
        card.add(tr("Postponed by"),
                 leaves > own + (rules.interval.value / 2) ? toQt(durationText(Duration(leaves - own))) : QString());
    }
    card.add(tr("Window"), windowText(scenario, subject.isPickup ? job.pickup.value_or(job.delivery) : job.delivery));
    card.add(tr("Goods ready"), job.release > Duration() ? timeText(scenario, job.release.value) : QString());
    card.add(tr("Priority"), ifPositive(job.priority));
    card.add(tr("Flexible by"), flexibilityText(job));
    card.add(tr("Demand"), ifPositive(job.demand.value));
    card.add(tr("Volume"), ifPositive(job.volume.value));
    card.add(tr("Collect"), ifPositive(job.collect.value));
    for (int kind = firstFurtherKind; kind < scenario.loadKindCount(); ++kind) {
        card.add(loadTitle(scenario, kind), ifPositive(job.demandOf(kind).value));
        card.add(tr("%1 to collect").arg(loadTitle(scenario, kind)), ifPositive(job.collectOf(kind).value));
    }
    card.add(tr("Skills"), toQt(joined(job.skills)));
    card.add(tr("In stock at"), stockText(scenario, job));
    card.add(tr("Revenue"), ifPositive(job.revenue.value));
    card.add(tr("Carrier's price"), job.carrierCost ? moneyText(*job.carrierCost) : QString());
    card.addOwnColumns(scenario, TableKind::Customers, subject.tableRow(scenario));
    return card.html();
}

QString describeRoute(const ShownPlan& plan, int route) {
    const RouteFigures& figures = plan.audit.routes[route];
    const Driver& driver = plan.scenario->drivers[figures.driver];
    const std::vector<Event>& events = plan.plan.routes[route].events;
    const auto outOf = [](Load load, Load limit) {
        return limit.isLimited() ? tr("%1 of %2").arg(amountText(load.value), amountText(limit.value))
                                 : ifPositive(load.value);
    };
    Card card(routeTitle(plan, route), countText(figures.deliveries, tr("job"), tr("jobs")));
    if (driver.isOccasional()) {
        const Depot* depot = figures.depot ? &plan.scenario->depots[*figures.depot] : nullptr;
        card.add(tr("Occasional"),
                 depot != nullptr ? tr("loads at %1").arg(labelOf(depot->id, depot->name)) : tr("needs no depot"));
    }
    if (const Violation* broken = plan.violationAt(route)) {
        card.add(tr("Breaks a rule"), brokenRuleText(*broken));
    }
    card.add(tr("On the road"), spanText(*plan.scenario, events.front().start, events.back().end));
    card.add(tr("Driving"), QStringLiteral("%1, %2").arg(lengthText(*plan.scenario, figures.distance),
                                                         toQt(durationText(figures.driving))));
    card.add(tr("Waiting"), ifPositive(figures.waiting));
    const auto inAll = [](int count, Duration time) {
        return count > 0 ? tr("%1 (%2)").arg(amountText(count), toQt(durationText(time))) : QString();
    };
    card.add(tr("Overtime"), ifPositive(figures.overtime));
    card.add(tr("Breaks"), inAll(figures.breaks, figures.pausing));
    card.add(tr("Reloads"), inAll(static_cast<int>(figures.trips.size()) - 1, figures.reloading));
    card.add(tr("Layovers"), inAll(figures.layovers, figures.resting));
    card.add(tr("Recharges"), inAll(figures.recharges, figures.charging));
    card.add(tr("Energy"), figures.energyUsed > Energy() ? tr("%1 kWh used, %2 charged")
                                                               .arg(amountText(figures.energyUsed.value, 0),
                                                                    amountText(figures.energyTaken.value, 0))
                                                         : QString());
    card.add(tr("Emissions"), co2Of(*plan.scenario, figures).transform(co2Text).value_or(QString()));
    card.add(tr("Parked at rechargers"), ifPositive(parkedOn(*plan.scenario, plan.plan.routes[route], figures)));
    for (int kind = 0; kind < plan.scenario->loadKindCount(); ++kind) {
        card.add(loadTitle(*plan.scenario, kind), outOf(figures.peakLoad(kind), driver.capacityOf(kind)));
    }
    if (const DriverWeek& week = plan.audit.consistency.drivers[plan.audit.consistency.driverOfRoute[route]];
        week.routes.size() > 1 && !plan.isDispatch()) {
        card.add(tr("Route novelty"),
                 tr("%1: %2 of %3 legs")
                     .arg(noveltyText(week.novelty()), amountText(week.distinctLegs), amountText(week.legs)));
    }
    card.add(tr("Cost"), plan.scenario->costsGiven ? moneyText(figures.costs.spent()) : QString());
    return card.html();
}

/// A pause or a recharge.
QString describeBreak(const ShownPlan& plan, int route, int index) {
    const Scenario& scenario = *plan.scenario;
    const std::vector<Event>& events = plan.plan.routes[route].events;
    const RouteFigures& figures = plan.audit.routes[route];
    const EventFigures& here = figures.events[index];
    const Driver& driver = scenario.drivers[figures.driver];
    Card card(eventTitle(plan, route, index), routeTitle(plan, route));
    card.add(tr("When"), spanText(scenario, events[index].start, events[index].end));
    if (here.recharger) {
        card.add(tr("Charge"), tr("%1 to %2 kWh, in %3")
                                   .arg(amountText(std::max(0.0, here.charge.value), 0),
                                        amountText((here.charge + here.energy).value, 0),
                                        toQt(durationText(chargingAt(scenario, figures, index)))));
        const Rate<Cost, Energy> price = scenario.rechargers[*here.recharger].price;
        card.add(tr("Price"),
                 price.value > 0 ? tr("%1, at %2 a kWh").arg(moneyText(price * here.energy), amountText(price.value, 4))
                                 : QString());
        card.add(tr("Then parked"), ifPositive(parkedAt(scenario, plan.plan.routes[route], figures, index)));
        return card.html();
    }
    int next = index;
    while (events[next].isOnTheRoad()) {
        ++next;
    }
    const Distance left = figures.events[next].distance - here.distance;
    const QString place = labelOf(events[next].at, nameAt(scenario, figures.events[next]));
    card.add(tr("Where"), left.value < 0.05 ? place : tr("%1 before %2").arg(lengthText(scenario, left), place));
    card.add(tr("After working"), toQt(durationText(here.worked)));
    card.add(tr("Cost"), events[index].kind == EventKind::Layover ? ifPositive(driver.layoverCost().value) : QString());
    return card.html();
}

void addUse(Card& card, const ShownPlan& plan, int recharger) {
    const RechargerUse use = rechargerUseOf(*plan.scenario, plan.plan, plan.audit)[recharger];
    card.add(tr("Use"), use.visits == 0 ? tr("None")
                                        : tr("%1, %2 kWh, %3")
                                              .arg(countText(use.visits, tr("visit"), tr("visits")),
                                                   amountText(use.energy.value, 0), toQt(durationText(use.charging))));
    card.add(tr("Paid"), use.cost > Cost() ? moneyText(use.cost) : QString());
    card.add(tr("Parked"), ifPositive(use.parked));
    card.add(tr("Trucks at once"), use.mostAtOnce > 1 ? tr("up to %1").arg(use.mostAtOnce) : QString());
}

QString hoursText(const Scenario& scenario, TimeWindow whole, const std::vector<TimeWindow>& days) {
    return days.empty() ? windowText(scenario, whole)
                        : windowText(scenario, Visit{.window = whole, .daily = {days.front()}});
}

QString describeSite(const Document& document, const Subject& subject) {
    const Scenario& scenario = *document.scenario();
    Card card({});
    if (subject.table == TableKind::Depots) {
        const Depot& depot = scenario.depots[subject.row];
        card = Card(labelOf(depot.id, depot.name), tr("depot %1").arg(toQt(depot.id)));
        card.add(tr("Open"), hoursText(scenario, depot.hours, depot.days));
    } else if (subject.table == TableKind::Rechargers) {
        const Recharger& recharger = scenario.rechargers[subject.row];
        card = Card(labelOf(recharger.id, recharger.name), tr("recharger"));
        card.add(tr("Power"), tr("%1 kW").arg(amountText(recharger.power.value * minutesPerHour)));
        card.add(tr("Price"),
                 recharger.price.value > 0 ? tr("%1 a kWh").arg(amountText(recharger.price.value, 4)) : QString());
        card.add(tr("Plugs"), recharger.plugs < Recharger().plugs ? amountText(recharger.plugs) : QString());
        if (document.plan()) {
            addUse(card, *document.plan(), subject.row);
        }
    } else {
        const Driver& driver = scenario.drivers[subject.row];
        card = Card(toQt(driver.id), driver.isOccasional()
                                         ? countText(driver.count, tr("occasional driver"), tr("occasional drivers"))
                                         : countText(driver.count, tr("driver"), tr("drivers")));
        card.add(tr("Shift"), hoursText(scenario, driver.shift, driver.dailyShifts));
        card.add(tr("Capacity"), driver.capacity.isLimited() ? amountText(driver.capacity.value) : QString());
        card.add(tr("Skills"), toQt(joined(driver.skills)));
        if (driver.isElectric() && driver.consumption.value > 0) {
            card.add(tr("Range"), lengthText(scenario, Distance((driver.battery - driver.minCharge).value /
                                                                driver.consumption.value)));
        }
    }
    card.addOwnColumns(scenario, subject.table, subject.row);
    return card.html();
}

} // namespace

QString describeAsHtml(const Document& document, const Subject& subject) {
    if (subject.isJob()) {
        return describeJob(document, subject);
    }
    if (subject.event >= 0) {
        return describeBreak(*document.plan(), subject.route, subject.event);
    }
    if (subject.row >= 0) {
        return describeSite(document, subject);
    }
    return subject.route >= 0 ? describeRoute(*document.plan(), subject.route) : QString();
}

} // namespace routewright::ui
