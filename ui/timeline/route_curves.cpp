#include "ui/timeline/route_curves.h"

#include "check/duty_log.h"
#include "check/haul_figures.h"
#include "domain/wording.h"
#include "ui/document/descriptions.h"
#include "ui/theme/theme.h"

#include <QPainter>

#include <algorithm>

namespace routewright::ui {
namespace {

RouteCurve batteryOf(const Scenario& scenario, const std::vector<Event>& events, const RouteFigures& route) {
    const Energy battery = scenario.drivers[route.driver].battery;
    RouteCurve curve{.title = Document::tr("Battery"), .colour = Theme::current().good, .limit = battery.value};
    double lowest = battery.value;
    for (size_t index = 0; index < events.size(); ++index) {
        const EventFigures& figures = route.events[index];
        const double charge = std::max(0.0, figures.charge.value);
        const double after = charge + figures.energy.value;
        lowest = std::min(lowest, charge);
        curve.points << QPointF(figures.arrival.value, charge) << QPointF(events[index].start, charge);
        if (figures.recharger) {
            const double isFull = events[index].start + chargingAt(scenario, route, index).value;
            curve.points << QPointF(std::min(isFull, events[index].end), after);
        }
        curve.points << QPointF(events[index].end, after);
    }
    curve.range = Document::tr("down to %1 of %2 kWh").arg(amountText(lowest, 0), amountText(battery.value, 0));
    return curve;
}

RouteCurve workOf(const std::vector<Event>& events, const RouteFigures& route, Duration maxWork) {
    RouteCurve curve{
        .title = Document::tr("Hours since the last rest"), .colour = Theme::current().warning, .limit = maxWork.value};
    double most = 0;
    for (size_t index = 0; index < events.size(); ++index) {
        const Event& event = events[index];
        const double before = route.events[index].worked.value;
        const double after = before + (route.events[index].job ? event.end - event.start : 0);
        most = std::max(most, after);
        curve.points << QPointF(event.start, before) << QPointF(event.end, after);
        if (event.kind == EventKind::Layover) {
            curve.points.back() = {event.start, 0};
            curve.points << QPointF(event.end, 0);
        }
    }
    curve.range = Document::tr("up to %1 of %2 h")
                      .arg(amountText(most / minutesPerHour, 1), amountText(maxWork.value / minutesPerHour, 1));
    return curve;
}

/// What is left of one of the driver's legal limits.
RouteCurve clockOf(std::span<const Spell> spells, const Driver& driver, const QString& title, Duration limit,
                   Duration (*left)(const HoursLeft&)) {
    RouteCurve curve{.title = title, .colour = Theme::current().warning, .limit = limit.value};
    double before = positivePart(left(hoursOnLeaving(driver))).value;
    double least = before;
    for (const auto& [spell, reading] : std::views::zip(spells, hoursLeftAfter(spells, driver))) {
        const double after = positivePart(left(reading)).value;
        // A pause renews a clock only once it is over.
        curve.points << QPointF(spell.start.value, before) << QPointF(spell.end.value, std::min(before, after))
                     << QPointF(spell.end.value, after);
        least = std::min(least, before = after);
    }
    curve.range = Document::tr("down to %1 of %2 h")
                      .arg(amountText(least / minutesPerHour, 1), amountText(limit.value / minutesPerHour, 1));
    return curve;
}

void addClocks(std::vector<RouteCurve>& curves, std::span<const Spell> spells, const Driver& driver) {
    const LegalHours& legal = legalHoursOf(driver.hoursRule);
    curves.push_back(clockOf(spells, driver, Document::tr("Driving left before a break"), legal.wheelTime,
                             [](const HoursLeft& left) { return min(left.wheel, left.work); }));
    curves.push_back(clockOf(spells, driver, Document::tr("Driving left before a layover"), legal.stintDriving,
                             [](const HoursLeft& left) { return min(left.driving, left.stint); }));
    curves.push_back(clockOf(spells, driver, Document::tr("Hours left this week"), legal.routeHours,
                             [](const HoursLeft& left) { return left.route; }));
}

} // namespace

std::vector<RouteCurve> curvesOf(const ShownPlan& plan, int route) {
    const std::vector<Event>& events = plan.plan.routes[route].events;
    const RouteFigures& figures = plan.audit.routes[route];
    const Driver& driver = plan.scenario->drivers[figures.driver];
    std::vector<RouteCurve> curves;
    if (driver.isElectric() && driver.battery > Energy()) {
        curves.push_back(batteryOf(*plan.scenario, events, figures));
    }
    if (const Duration maxWork = plan.scenario->settings.maxWork; maxWork.isLimited()) {
        curves.push_back(workOf(events, figures, maxWork));
    }
    if (const std::vector<Spell> spells = spellsOf(plan.plan.routes[route], figures);
        driver.hasLegalHours() && !spells.empty()) {
        addClocks(curves, spells, driver);
    }
    return curves;
}

void paintCurveName(QPainter& painter, const QRectF& box, const RouteCurve& curve) {
    const double middle = box.center().y();
    painter.setPen(curve.colour);
    painter.drawText(QRectF(box.topLeft(), QPointF(box.right(), middle)), Qt::AlignBottom, curve.title);
    painter.setPen(Theme::current().muted);
    painter.drawText(QRectF(QPointF(box.left(), middle), box.bottomRight()), Qt::AlignTop, curve.range);
}

void paintCurve(QPainter& painter, const TimeScale& scale, const QRectF& lane, const RouteCurve& curve) {
    const QRectF plot = lane.adjusted(0, 4, 0, -4);
    QPolygonF line;
    for (const QPointF& point : curve.points) {
        line << QPointF(scale.xOf(point.x()), plot.bottom() - (plot.height() * point.y() / curve.limit));
    }
    const double left = line.front().x();
    const double right = line.back().x();
    QColor wash = curve.colour;
    wash.setAlpha(45);
    painter.setPen(Qt::NoPen);
    painter.setBrush(wash);
    painter.drawPolygon(QPolygonF(line) << QPointF(right, plot.bottom()) << QPointF(left, plot.bottom()));
    painter.setPen(QPen(Theme::current().muted, 0.8, Qt::DashLine));
    painter.drawLine(QPointF(left, plot.top()), QPointF(right, plot.top()));
    painter.setPen(QPen(curve.colour, 1.6, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
    painter.drawPolyline(line);
}

} // namespace routewright::ui
