#include "ui/timeline/timeline_painter.h"

#include "check/haul_figures.h"
#include "domain/wording.h"
#include "ui/document/descriptions.h"
#include "ui/theme/theme.h"

#include <QPainter>

#include <algorithm>
#include <array>
#include <cmath>

namespace routewright::ui {
namespace {

void paintDriving(QPainter& painter, double from, double until, double y, QColor colour) {
    colour.setAlpha(130);
    painter.fillRect(QRectF(from, y - 2, until - from, 4), colour);
}

void paintWaiting(QPainter& painter, double from, double until, double y) {
    painter.setPen(QPen(Theme::current().muted, 1.5, Qt::DotLine, Qt::FlatCap));
    painter.drawLine(QPointF(from, y), QPointF(until, y));
}

QRectF paintService(QPainter& painter, double from, double until, double y, const QColor& colour, bool hollow) {
    const QRectF block(from, y - 6.5, std::max(until - from - 0.5, 2.5), 13);
    painter.setPen(hollow ? QPen(colour, 1.4) : QPen(Qt::NoPen));
    painter.setBrush(hollow ? Theme::current().surface : colour);
    painter.drawRoundedRect(block, 2, 2);
    return block;
}

/// The block is empty for as long as the truck is `parked` with a full battery.
QRectF paintRecharge(QPainter& painter, double from, double until, double y, double parked = 0) {
    const QRectF block(from, y - 4.5, std::max(until - from - 0.5, 2.0), 9);
    const QColor colour = Theme::current().good;
    QColor wash = colour;
    wash.setAlpha(90);
    painter.fillRect(block.adjusted(0, 0, -std::min(parked, block.width()), 0), wash);
    painter.setPen(QPen(colour, 1));
    painter.setBrush(Qt::NoBrush);
    painter.drawRect(block);
    return block;
}

QRectF paintLayover(QPainter& painter, double from, double until, double y) {
    const QRectF block(from, y - 4.5, std::max(until - from - 0.5, 2.0), 9);
    painter.setPen(QPen(Theme::current().muted, 1));
    painter.setBrush(Theme::current().hover);
    painter.drawRoundedRect(block, 4.5, 4.5);
    return block;
}

/// With two bars, as on a pause button.
QRectF paintBreak(QPainter& painter, double from, double until, double y) {
    const QRectF block = paintLayover(painter, from, until, y);
    for (const double x : {block.center().x() - 2.2, block.center().x() + 0.8}) {
        painter.fillRect(QRectF(x, y - 2.5, block.width() > 9 ? 1.4 : 0, 5), Theme::current().text);
    }
    return block;
}

QRectF paintReload(QPainter& painter, double from, double until, double y) {
    const QRectF block(from, y - 5, std::max(until - from - 0.5, 2.0), 10);
    painter.setPen(QPen(Theme::current().text, 1));
    painter.setBrush(QBrush(Theme::current().muted, Qt::BDiagPattern));
    painter.fillRect(block, Theme::current().surface);
    painter.drawRect(block);
    return block;
}

void paintOvertime(QPainter& painter, double from, double until, double y) {
    QColor wash = Theme::current().warning;
    wash.setAlpha(70);
    painter.fillRect(QRectF(from, y - 9, until - from, 18), wash);
}

QRectF paintEvent(QPainter& painter, const TimeScale& scale, double y, const Event& event, Duration parked,
                  const QColor& colour) {
    const double start = scale.xOf(event.start);
    const double end = scale.xOf(event.end);
    if (event.kind == EventKind::Recharge) {
        return paintRecharge(painter, start, end, y, parked.value * scale.pixelsPerMinute);
    }
    if (event.kind == EventKind::Break) {
        return paintBreak(painter, start, end, y);
    }
    return event.kind == EventKind::Layover
               ? paintLayover(painter, start, end, y)
               : paintService(painter, start, end, y, colour, event.kind == EventKind::Pickup);
}

void paintWindow(QPainter& painter, const TimeScale& scale, const QRectF& row, TimeWindow window) {
    if (window.latest.isLimited() || window.earliest > Duration()) {
        const double from = std::max(scale.xOf(window.earliest.value), row.left() - 10);
        const double until = std::min(scale.xOf(window.latest.value), row.right() + 10);
        painter.setPen(QPen(Theme::current().text, 1));
        painter.drawPolyline(QPolygonF(
            {{from, row.top() + 3}, {from, row.bottom() - 1.5}, {until, row.bottom() - 1.5}, {until, row.top() + 3}}));
    }
}

void paintAsked(QPainter& painter, double from, double until, double y) {
    const QColor colour = Theme::current().text;
    painter.fillRect(QRectF(from, y - 0.5, until - from, 1), colour);
    for (const double x : {from, until}) {
        painter.fillRect(QRectF(x - 0.75, y - 3.5, 1.5, 7), colour);
    }
}

void paintBought(QPainter& painter, double from, double until, double y, const QColor& colour) {
    painter.fillRect(QRectF(from, y - 2, until - from, 4), colour);
}

/// Stops take turns above and below the bar, since their windows often overlap.
void paintFlexibility(QPainter& painter, const TimeScale& scale, const QRectF& row, const ShownPlan& plan, int route) {
    for (int index = 0; index < std::ssize(plan.plan.routes[route].events); ++index) {
        const Event& event = plan.plan.routes[route].events[index];
        const EventFigures& figures = plan.audit.routes[route].events[index];
        if (event.kind != EventKind::Deliver || !figures.job || plan.scenario->jobs[*figures.job].flexSteps.empty()) {
            continue;
        }
        const TimeWindow asked = plan.scenario->jobs[*figures.job].delivery.window;
        const double side = index % 2 == 0 ? 1 : -1;
        const double y = row.center().y() + (side * 11);
        const double closes = scale.xOf(asked.latest.value);
        if (figures.offer) {
            const double arrives = scale.xOf(event.start);
            const QColor colour = Theme::current().discountColour(plan, figures.offer->discount);
            paintBought(painter, closes, arrives, y, colour);
            painter.fillRect(QRectF(arrives, y + (side * 2), 2, -side * 7).normalized(), colour);
        }
        // A window that is open from the start of the day would underline all the others.
        paintAsked(painter, asked.earliest > Duration() ? scale.xOf(asked.earliest.value) : closes, closes, y);
    }
}

/// With all the flexibility that is on offer.
std::vector<TimeWindow> widestWindowsOf(const Job& job, bool isPickup) {
    return isPickup && job.pickup
               ? job.pickup->openTimes()
               : job.delivery.openTimes(job.flexSteps.empty() ? Duration() : job.flexSteps.back().upTo);
}

bool hasEvent(const ShownPlan& plan, EventKind kind) {
    return std::ranges::any_of(
        plan.plan.routes, [&](const Route& route) { return std::ranges::contains(route.events, kind, &Event::kind); });
}

void paintWindowsOf(QPainter& painter, const TimeScale& scale, const QRectF& row, const Scenario& scenario,
                    const Subject& subject) {
    if (subject.isJob()) {
        for (const TimeWindow window : widestWindowsOf(scenario.jobs[subject.row], subject.isPickup)) {
            paintWindow(painter, scale, row, window);
        }
    }
}

} // namespace

void paintRuler(QPainter& painter, const TimeScale& scale, const QRectF& ruler, double bottom,
                const Scenario& scenario) {
    const bool namesDays = spansDays(scenario);
    constexpr std::array steps{1, 2, 5, 10, 15, 30, 60, 120, 180, 360, 720, 1440};
    const double leastStep = 64 / scale.pixelsPerMinute;
    const auto* fitting = std::ranges::find_if(steps, [&](int step) { return step >= leastStep; });
    const double step = fitting != steps.end() ? *fitting : std::ceil(leastStep / minutesPerDay) * minutesPerDay;
    for (auto tick = std::llround(std::ceil(scale.minuteAt(ruler.left()) / step));
         scale.xOf(static_cast<double>(tick) * step) < ruler.right(); ++tick) {
        const Duration time(static_cast<double>(tick) * step);
        const double x = std::floor(scale.xOf(time.value)) + 0.5;
        const Duration clock(namesDays ? std::fmod(time.value, minutesPerDay) : time.value);
        const bool beginsDay = namesDays && clock == Duration();
        painter.setPen(beginsDay ? Theme::current().line.darker(Theme::current().isDark ? 70 : 115)
                                 : Theme::current().hover);
        painter.drawLine(QPointF(x, ruler.top() + 4), QPointF(x, bottom));
        painter.setPen(beginsDay ? Theme::current().text : Theme::current().muted);
        painter.drawText(QRectF(x + 4, ruler.top(), 80, ruler.height()), Qt::AlignVCenter,
                         beginsDay ? dayText(scenario, static_cast<int>(time.value / minutesPerDay))
                                   : toQt(clockText(clock)));
    }
}

void paintRouteBar(QPainter& painter, const TimeScale& scale, const QRectF& row, const Document& document, int route) {
    const ShownPlan& plan = *document.plan();
    const Theme& theme = Theme::current();
    const std::vector<Event>& events = plan.plan.routes[route].events;
    const QColor colour = theme.routeColour(plan, route);
    const double y = row.center().y();
    if (const Duration overtime = plan.audit.routes[route].overtime; overtime > Duration()) {
        paintOvertime(painter, scale.xOf(events.back().end - overtime.value), scale.xOf(events.back().end), y);
    }
    paintFlexibility(painter, scale, row, plan, route);
    for (int index = 0; index < std::ssize(events); ++index) {
        const Event& event = events[index];
        const EventFigures& figures = plan.audit.routes[route].events[index];
        const double start = scale.xOf(event.start);
        if (index > 0) {
            paintDriving(painter, scale.xOf(events[index - 1].end), scale.xOf(figures.arrival.value), y, colour);
        }
        if (figures.wait.value > 0.01) {
            paintWaiting(painter, scale.xOf(figures.arrival.value), start, y);
        }
        if (figures.isAtHome) {
            painter.setPen(QPen(theme.text, 1.2));
            painter.setBrush(theme.surface);
            painter.drawEllipse(QPointF(start, y), 3, 3);
            continue;
        }
        if (event.kind == EventKind::Reload) {
            paintReload(painter, start, scale.xOf(event.end), y);
            continue;
        }
        if (figures.depot) {
            painter.fillRect(QRectF(start - 1, y - 5, 2, 10), theme.text);
            continue;
        }
        const Duration parked = parkedAt(*plan.scenario, plan.plan.routes[route], plan.audit.routes[route], index);
        const QRectF block = paintEvent(painter, scale, y, event, parked, colour);
        if (isPause(event.kind) && figures.recharger) {
            paintRecharge(painter, start, scale.xOf(event.end - parked.value), y);
        }
        if (!latenessText(figures).isEmpty()) {
            painter.fillRect(QRectF(block.left(), block.top() - 3.5, block.width(), 2.5), theme.danger);
        }
        if (const Subject subject = document.subjectAt(route, index);
            subject == document.selection() || subject == document.hover()) {
            paintWindowsOf(painter, scale, row, *plan.scenario, subject);
            painter.setPen(QPen(theme.text, 1.6));
            painter.setBrush(Qt::NoBrush);
            painter.drawRoundedRect(block.adjusted(-1.5, -1.5, 1.5, 1.5), 3, 3);
        }
    }
}

double paintTimelineKey(QPainter& painter, const QRectF& box, const ShownPlan& plan) {
    constexpr double sample = 14;
    const QColor colour = Theme::current().muted;
    const double y = box.center().y();
    double x = box.left();
    const auto name = [&](const QString& text) {
        painter.setPen(colour);
        painter.drawText(QRectF(x + sample + 3, box.top(), box.width(), box.height()), Qt::AlignVCenter, text);
        x += sample + 10 + painter.fontMetrics().horizontalAdvance(text);
    };
    paintDriving(painter, x, x + sample, y, colour);
    name(Document::tr("drive"));
    paintService(painter, x + 6, x + sample, y, colour, false);
    name(Document::tr("serve"));
    paintWaiting(painter, x, x + sample, y);
    name(Document::tr("wait"));
    if (hasEvent(plan, EventKind::Break)) {
        paintBreak(painter, x, x + sample, y);
        name(Document::tr("break"));
    }
    if (hasEvent(plan, EventKind::Reload)) {
        paintReload(painter, x, x + sample, y);
        name(Document::tr("reload"));
    }
    if (std::ranges::any_of(plan.audit.routes, [](const RouteFigures& route) { return route.overtime > Duration(); })) {
        paintOvertime(painter, x, x + sample, y);
        name(Document::tr("overtime"));
    }
    if (plan.isFlexible()) {
        paintAsked(painter, x + sample - 3, x + sample - 3, y);
        name(Document::tr("asked"));
        paintBought(painter, x, x + sample, y, Theme::current().discountColour(plan, {}));
        name(Document::tr("bought"));
    }
    if (showsHaul(*plan.scenario)) {
        paintRecharge(painter, x, x + sample, y);
        name(Document::tr("charge"));
    }
    if (spansDays(*plan.scenario)) {
        paintLayover(painter, x, x + sample, y);
        name(Document::tr("rest"));
    }
    return x;
}

} // namespace routewright::ui
