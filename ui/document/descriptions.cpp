#include "ui/document/descriptions.h"

#include "domain/vocabulary.h"
#include "domain/wording.h"
#include "ui/theme/theme.h"

#include <QLocale>

namespace routewright::ui {
namespace {

QLocale numberLocale() {
    return QLocale().language() == QLocale::C ? QLocale(QLocale::English) : QLocale();
}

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
        for (int column = 0; column < table.columnCount(); ++column) {
            if (recogniseColumn(kind, table.header()[column]) == nullptr) {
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

QString tr(const char* text) {
    return Document::tr(text);
}

QString windowText(TimeWindow window) {
    const QString from = toQt(clockText(window.earliest));
    if (!window.latest.isLimited()) {
        return window.earliest > Duration() ? tr("from %1").arg(from) : QString();
    }
    const QString until = toQt(clockText(window.latest));
    return window.earliest > Duration() ? tr("%1 to %2").arg(from, until) : tr("by %1").arg(until);
}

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
            card.add(tr("Route"), tr("%1, stop %2").arg(routeTitle(plan, subject.route), QString::number(index)));
            card.add(tr("Served"), tr("%1 to %2")
                                       .arg(toQt(clockText(Duration(events[index].start))),
                                            toQt(clockText(Duration(events[index].end)))));
            card.add(tr("Waits"), ifPositive(figures.wait));
            card.add(tr("Late by"), ifPositive(figures.lateness));
        }
    }
}

QString describeJob(const Document& document, const Subject& subject) {
    const Scenario& scenario = *document.scenario();
    const Job& job = scenario.jobs[subject.row];
    const QString label = labelOf(job.id, job.name);
    Card card(subject.isPickup ? tr("Pickup for %1").arg(label) : label, job.name.empty() ? QString() : toQt(job.id));
    if (subject.route >= 0) {
        addVisit(card, document, subject);
    } else if (const ShownPlanPtr& plan = document.plan()) {
        const Leftover& leftover = plan->plan.unserved[plan->jobs[subject.row].leftover];
        card.add(outcomeText(leftover.outcome), toQt(leftover.reason));
        card.add(tr("Remedy"), toQt(leftover.remedy));
    }
    card.add(tr("Day"), subject.route >= 0 ? QString() : toQt(scenario.days[job.day]));
    card.add(tr("Window"), windowText((subject.isPickup ? job.pickup.value_or(job.delivery) : job.delivery).window));
    card.add(tr("Demand"), ifPositive(job.demand.value));
    card.add(tr("Volume"), ifPositive(job.volume.value));
    card.add(tr("Collect"), ifPositive(job.collect.value));
    card.add(tr("Skills"), toQt(joined(job.skills)));
    card.add(tr("Revenue"), ifPositive(job.revenue.value));
    card.add(tr("Carrier's price"), job.carrierCost ? moneyText(*job.carrierCost) : QString());
    card.addOwnColumns(scenario, TableKind::Customers, subject.row);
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
    card.add(tr("On the road"),
             tr("%1 to %2")
                 .arg(toQt(clockText(Duration(events.front().start))), toQt(clockText(Duration(events.back().end)))));
    card.add(tr("Driving"), QStringLiteral("%1, %2").arg(lengthText(*plan.scenario, figures.distance),
                                                         toQt(durationText(figures.driving))));
    card.add(tr("Waiting"), ifPositive(figures.waiting));
    card.add(tr("Load"), outOf(figures.peakLoad, driver.capacity));
    card.add(tr("Volume"), outOf(figures.peakVolume, driver.volumeCapacity));
    card.add(tr("Cost"), plan.scenario->costsGiven ? moneyText(figures.costs.spent()) : QString());
    return card.html();
}

QString describeSite(const Scenario& scenario, const Subject& subject) {
    Card card({});
    if (subject.table == TableKind::Depots) {
        const Depot& depot = scenario.depots[subject.row];
        card = Card(labelOf(depot.id, depot.name), tr("depot %1").arg(toQt(depot.id)));
        card.add(tr("Open"), windowText(depot.hours));
    } else if (subject.table == TableKind::Rechargers) {
        const Recharger& recharger = scenario.rechargers[subject.row];
        card = Card(labelOf(recharger.id, recharger.name), tr("recharger"));
        card.add(tr("Power"), tr("%1 kW").arg(amountText(recharger.power.value * minutesPerHour)));
    } else {
        const Driver& driver = scenario.drivers[subject.row];
        card = Card(toQt(driver.id), countText(driver.count, tr("driver"), tr("drivers")));
        card.add(tr("Shift"), windowText(driver.shift));
        card.add(tr("Capacity"), driver.capacity.isLimited() ? amountText(driver.capacity.value) : QString());
        card.add(tr("Skills"), toQt(joined(driver.skills)));
    }
    card.addOwnColumns(scenario, subject.table, subject.row);
    return card.html();
}

} // namespace

QString amountText(double amount, int decimals) {
    const QString plain = toQt(numberText(amount, decimals));
    return numberLocale().toString(plain.toDouble(), 'f', static_cast<int>(plain.section(u'.', 1).size()));
}

QString moneyText(Cost cost) {
    return numberLocale().toString(cost.value, 'f', 2);
}

QString lengthText(const Scenario& scenario, Distance distance) {
    const QString amount = numberLocale().toString(distance.value, 'f', distance.value < 20 ? 1 : 0);
    return (scenario.settings.distanceUnit == DistanceUnit::Mile ? tr("%1 mi") : tr("%1 km")).arg(amount);
}

QString countText(qsizetype count, const QString& one, const QString& many) {
    return numberLocale().toString(count) + u' ' + (count == 1 ? one : many);
}

QString labelOf(const std::string& id, const std::string& name) {
    return toQt(name.empty() ? id : name).simplified();
}

QString routeTitle(const ShownPlan& plan, int route) {
    const Route& details = plan.plan.routes[route];
    const QString driver =
        toQt(driverLabel(plan.scenario->drivers[plan.audit.routes[route].driver], details.unit)).simplified();
    return plan.scenario->days.size() > 1 && !details.day.empty()
               ? QStringLiteral("%1 · %2").arg(driver, toQt(details.day))
               : driver;
}

QString outcomeText(Outcome outcome) {
    if (outcome == Outcome::Unserved) {
        return tr("Left over");
    }
    return outcome == Outcome::Outsourced ? tr("By carrier") : tr("Declined");
}

QString describeAsHtml(const Document& document, const Subject& subject) {
    if (subject.isJob()) {
        return describeJob(document, subject);
    }
    if (subject.row >= 0) {
        return describeSite(*document.scenario(), subject);
    }
    return subject.route >= 0 ? describeRoute(*document.plan(), subject.route) : QString();
}

} // namespace routewright::ui
