#include "ui/document/descriptions.h"

#include "domain/wording.h"

#include <QLocale>

#include <array>
#include <cmath>

namespace routewright::ui {
namespace {

QLocale numberLocale() {
    return QLocale().language() == QLocale::C ? QLocale(QLocale::English) : QLocale();
}

/// The day from 1, and the clock.
std::pair<QString, QString> dayAndClock(double minutes) {
    const double whole = std::round(minutes);
    return {amountText(std::floor(whole / minutesPerDay) + 1),
            toQt(clockText(Duration(std::fmod(whole, minutesPerDay))))};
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

QString co2Text(double kilograms) {
    return kilograms < 1000 ? tr("%1 kg CO₂").arg(amountText(kilograms, 0))
                            : tr("%1 t CO₂").arg(amountText(kilograms / 1000, 1));
}

QString minutesText(double minutes) {
    return tr("%1 min").arg(amountText(minutes, minutes < 10 ? 1 : 0));
}

QString noveltyText(double share) {
    return numberLocale().toString(share, 'f', 2);
}

QString latenessText(const EventFigures& event) {
    return event.lateness.value > 0.01 && !event.offer
               ? tr("+%1 min").arg(amountText(std::ceil(event.lateness.value - 0.01)))
               : QString();
}

QString countText(qsizetype count, const QString& one, const QString& many) {
    return numberLocale().toString(count) + u' ' + (count == 1 ? one : many);
}

QString labelOf(const std::string& id, const std::string& name) {
    return toQt(name.empty() ? id : name).simplified();
}

QString driverTitle(const ShownPlan& plan, int driver) {
    const DriverWeek& week = plan.audit.consistency.drivers[driver];
    const Driver& row = plan.scenario->drivers[week.row];
    return row.isThirdParty ? tr("Third party #%1").arg(week.unit) : toQt(driverLabel(row, week.unit)).simplified();
}

QString routeTitle(const ShownPlan& plan, int route) {
    const Route& details = plan.plan.routes[route];
    const QString driver = driverTitle(plan, plan.audit.consistency.driverOfRoute[route]);
    if (plan.waves.size() > 1) {
        return QStringLiteral("%1 · %2").arg(driver, timeText(*plan.scenario, details.events.front().start));
    }
    return plan.scenario->days.size() > 1 && !details.day.empty()
               ? QStringLiteral("%1 · %2").arg(driver, toQt(details.day))
               : driver;
}

QString modelTitle(ModelKind model) {
    const std::array titles{tr("Standard"),       tr("Long haul"),        tr("Consistent weeks"),
                            tr("Crowd delivery"), tr("Flexible windows"), tr("Dispatch waves")};
    return titles.at(std::to_underlying(model));
}

QString policyTitle(Policy policy) {
    const std::array titles{tr("Look ahead"), tr("This wave only"), tr("Riders first, then routes"),
                            tr("Least travel")};
    return titles.at(std::to_underlying(policy));
}

QString outcomeText(Outcome outcome) {
    if (outcome == Outcome::Unserved) {
        return tr("Left over");
    }
    return outcome == Outcome::Outsourced ? tr("By carrier") : tr("Declined");
}

bool spansDays(const Scenario& scenario) {
    return scenario.settings.allowsLayovers();
}

bool showsHaul(const Scenario& scenario) {
    return scenario.settings.model == ModelKind::Longhaul || spansDays(scenario) || scenario.hasBatteries();
}

bool showsCrowd(const Scenario& scenario) {
    return scenario.settings.model == ModelKind::Crowd || scenario.hasOccasionalDrivers();
}

bool showsCarrier(const Scenario& scenario) {
    return std::ranges::any_of(scenario.jobs, [](const Job& job) { return job.carrierCost.has_value(); });
}

QString dayText(const Scenario& scenario, int number) {
    return scenario.firstDate ? toQt(shortDateText(*scenario.firstDate + std::chrono::days(number)))
                              : tr("Day %1").arg(amountText(number + 1));
}

QString timeText(const Scenario& scenario, double minutes) {
    const auto [day, clock] = dayAndClock(minutes);
    return spansDays(scenario) && !scenario.firstDate ? tr("day %1, %2").arg(day, clock)
                                                      : toQt(routewright::timeText(scenario, Duration(minutes)));
}

QString shortTimeText(const Scenario& scenario, double minutes) {
    const auto [day, clock] = dayAndClock(minutes);
    return spansDays(scenario) && !scenario.firstDate ? tr("D%1 %2").arg(day, clock.rightJustified(5, u'0'))
                                                      : timeText(scenario, minutes);
}

QString spanText(const Scenario& scenario, double from, double until) {
    const bool isOneDay = dayAndClock(from).first == dayAndClock(until).first;
    return tr("%1 to %2")
        .arg(timeText(scenario, from), spansDays(scenario) && isOneDay
                                           ? dayAndClock(until).second.rightJustified(scenario.firstDate ? 5 : 0, u'0')
                                           : timeText(scenario, until));
}

QString dotted(QStringList parts) {
    return parts.replaceInStrings(QStringLiteral(" "), QStringLiteral("\u00A0")).join(QStringLiteral("\u00A0· "));
}

QString loadTitle(const Scenario& scenario, int kind) {
    if (kind < firstFurtherKind) {
        return kind == weightKind ? tr("Load") : tr("Volume");
    }
    const QString name = toQt(scenario.furtherLoads[kind - firstFurtherKind]).replace(u'_', u' ');
    return name.left(1).toUpper() + name.mid(1);
}

QString windowText(const Scenario& scenario, TimeWindow window) {
    if (!window.latest.isLimited()) {
        return window.earliest > Duration() ? tr("from %1").arg(timeText(scenario, window.earliest.value)) : QString();
    }
    if (window.earliest == window.latest) {
        return tr("at %1").arg(timeText(scenario, window.latest.value));
    }
    return window.earliest > Duration() ? spanText(scenario, window.earliest.value, window.latest.value)
                                        : tr("by %1").arg(timeText(scenario, window.latest.value));
}

QString windowText(const Scenario& scenario, const Visit& visit) {
    QStringList parts;
    if (!visit.daily.empty()) {
        for (const TimeWindow open : visit.daily) {
            parts << windowText({}, open);
        }
        parts << windowText(scenario, visit.window);
        parts[parts.size() - 2] = tr("%1 each day").arg(parts[parts.size() - 2]);
        parts.removeAll(QString());
        return parts.join(QStringLiteral(", "));
    }
    for (const TimeWindow open : visit.openTimes()) {
        parts << windowText(scenario, open);
    }
    return parts.isEmpty() ? windowText(scenario, visit.window) : parts.join(QStringLiteral(", "));
}

QString brokenRuleText(const Violation& violation) {
    const std::string_view message = violation.message;
    const size_t place = std::min({message.find("): "), message.find("\": "), message.find("n: ")});
    const QString text =
        toQt(message.starts_with("Route ") && place != std::string_view::npos ? message.substr(place + 3) : message);
    return text.left(1).toUpper() + text.mid(1);
}

QString pinText(const Scenario& scenario, const Pin& pin) {
    if (pin.driver == Pin::carrier) {
        return tr("The carrier");
    }
    const Driver& row = scenario.drivers[pin.driver];
    const QString driver = toQt(pin.unit > 0 ? driverLabel(row, pin.unit) : row.id);
    return pin.position > 0 ? tr("%1, stop %2").arg(driver, amountText(pin.position)) : driver;
}

QString changeText(double change, int decimals) {
    const QString amount = amountText(std::abs(change), decimals);
    return amount == u"0" ? amount : QChar(change < 0 ? u'−' : u'+') + amount;
}

QString eventTitle(const ShownPlan& plan, int route, int index) {
    const Event& event = plan.plan.routes[route].events[index];
    const EventFigures& figures = plan.audit.routes[route].events[index];
    QString place = figures.isAtHome ? tr("home") : labelOf(event.at, nameAt(*plan.scenario, figures));
    const auto withCharge = [&](const QString& pause) {
        return figures.recharger ? tr("Charge %1 kWh at %2. %3").arg(amountText(figures.energy.value, 0), place, pause)
                                 : pause;
    };
    switch (event.kind) {
    case EventKind::Start:
        return tr("Leave %1").arg(place);
    case EventKind::End:
        return tr("End at %1").arg(place);
    case EventKind::Pickup:
        return tr("Pickup for %1").arg(place);
    case EventKind::Recharge:
        return event.energy ? tr("Charge %1 kWh at %2").arg(amountText(figures.energy.value, 0), place)
                            : tr("Charge at %1").arg(place);
    case EventKind::Layover:
        return withCharge(tr("Layover, %1 h").arg(amountText((event.end - event.start) / minutesPerHour, 1)));
    case EventKind::Load:
        return tr("Load at %1").arg(place);
    case EventKind::Reload:
        return tr("Reload at %1").arg(place);
    case EventKind::Break:
        return withCharge(tr("Break, %1").arg(toQt(durationText(Duration(event.end - event.start)))));
    case EventKind::Deliver:
        break;
    }
    return place;
}

} // namespace routewright::ui
