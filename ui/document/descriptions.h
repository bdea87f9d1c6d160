#pragma once

#include "ui/document/document.h"

#include <QString>

/// The scenario and the plan in a planner's words.
namespace routewright::ui {

[[nodiscard]] inline QString toQt(std::string_view text) {
    return QString::fromUtf8(QByteArrayView(text));
}

/// For text outside a class.
[[nodiscard]] inline QString tr(const char* text) {
    return Document::tr(text);
}

/// With thousands separators, and at most so many decimals.
[[nodiscard]] QString amountText(double amount, int decimals = 2);
[[nodiscard]] QString moneyText(Cost cost);
[[nodiscard]] QString lengthText(const Scenario& scenario, Distance distance);

[[nodiscard]] QString co2Text(double kilograms);

/// "25 min", however many.
[[nodiscard]] QString minutesText(double minutes);
[[nodiscard]] QString noveltyText(double share);

/// "+12 min"; empty if the event is on time, or its delay agreed.
[[nodiscard]] QString latenessText(const EventFigures& event);

/// Lines break between the parts, never inside one.
[[nodiscard]] QString dotted(QStringList parts);

/// "1 route", "1,200 routes".
[[nodiscard]] QString countText(qsizetype count, const QString& one, const QString& many);

/// The name, or the id if there is none.
[[nodiscard]] QString labelOf(const std::string& id, const std::string& name);

/// For one of the audit's drivers' weeks.
[[nodiscard]] QString driverTitle(const ShownPlan& plan, int driver);

/// The driver, and the day if there are several.
[[nodiscard]] QString routeTitle(const ShownPlan& plan, int route);

[[nodiscard]] QString modelTitle(ModelKind model);
[[nodiscard]] QString policyTitle(Policy policy);

[[nodiscard]] QString outcomeText(Outcome outcome);

/// True where routes last for days, so that a time needs its day.
[[nodiscard]] bool spansDays(const Scenario& scenario);

// A view shows where its data is there. A model's own also shows in that model.
[[nodiscard]] bool showsHaul(const Scenario& scenario);
[[nodiscard]] bool showsCrowd(const Scenario& scenario);
[[nodiscard]] bool showsCarrier(const Scenario& scenario);

/// "8:05", or "day 2, 8:05".
[[nodiscard]] QString timeText(const Scenario& scenario, double minutes);
/// For a column: "8:05", or "D2 08:05".
[[nodiscard]] QString shortTimeText(const Scenario& scenario, double minutes);
[[nodiscard]] QString spanText(const Scenario& scenario, double from, double until);

/// "Load", "Volume", or a further load's name.
[[nodiscard]] QString loadTitle(const Scenario& scenario, int kind);

/// "8:00 to 12:00, 14:00 to 17:00", "by 10:00", or nothing for any time.
[[nodiscard]] QString windowText(const Scenario& scenario, TimeWindow window);
[[nodiscard]] QString windowText(const Scenario& scenario, const Visit& visit);

/// "Leave Gouda", "Charge at Peoria".
[[nodiscard]] QString eventTitle(const ShownPlan& plan, int route, int index);

/// Without the route and the stop, which the checker's message begins with.
[[nodiscard]] QString brokenRuleText(const Violation& violation);

/// "Van #2", "Van #2, stop 3" or "The carrier".
[[nodiscard]] QString pinText(const Scenario& scenario, const Pin& pin);

/// With its sign.
[[nodiscard]] QString changeText(double change, int decimals = 2);

/// A card about the subject, as rich text in which all of the user's text is escaped.
[[nodiscard]] QString describeAsHtml(const Document& document, const Subject& subject);

/// "Tue 12 Jan" on a calendar, else "Day 2". The first has the number 0.
[[nodiscard]] QString dayText(const Scenario& scenario, int number);

} // namespace routewright::ui
