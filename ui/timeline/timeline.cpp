#include "ui/timeline/timeline.h"

#include "ui/document/descriptions.h"
#include "ui/theme/theme.h"

#include <QMouseEvent>
#include <QPainter>
#include <QScrollBar>
#include <QToolTip>

#include <algorithm>
#include <cmath>
#include <map>
#include <ranges>

namespace routewright::ui {
namespace {

constexpr int margin = 12;

} // namespace

using Change = Document::Change;

Timeline::Timeline(Document& document, QWidget* parent) : QAbstractScrollArea(parent), document_(&document) {
    setAccessibleName(tr("Timeline"));
    viewport()->setMouseTracking(true);
    connect(document_, &Document::changed, this, &Timeline::follow);
    connect(document_, &Document::momentChanged, viewport(), qOverload<>(&QWidget::update));
}

void Timeline::follow(Document::Changes changes) {
    zoom_ = changes.testFlag(Change::Opened) ? 1 : zoom_;
    if (changes.testAnyFlags(Change::Plan | Change::Day)) {
        measurePlan();
    }
    if (changes != Change::Hover) {
        unfoldSelection();
    }
    if (changes.testFlag(Change::Selection) && !changes.testFlag(Change::Plan)) {
        revealSelection();
    }
    viewport()->update();
}

void Timeline::measurePlan() {
    std::map<std::pair<int, int>, std::vector<int>> duties;
    const std::vector<int> routes = document_->shownRoutes();
    double first = routes.empty() ? 0 : INFINITY;
    double last = 0;
    for (const int route : routes) {
        const Audit& audit = document_->plan()->audit;
        duties[{audit.routes[route].day, audit.consistency.driverOfRoute[route]}].push_back(route);
        first = std::min(first, document_->plan()->plan.routes[route].events.front().start);
        last = std::max(last, document_->plan()->plan.routes[route].events.back().end);
    }
    rows_.clear();
    std::ranges::move(duties | std::views::values, std::back_inserter(rows_));
    // Whole hours, so that the axis holds still while the plan improves.
    firstMinute_ = std::floor(first / minutesPerHour) * minutesPerHour;
    lastMinute_ = std::max(std::ceil(last / minutesPerHour) * minutesPerHour, firstMinute_ + minutesPerHour);
    QPixmap scrap(1, 1);
    QPainter painter(&scrap);
    painter.setFont(smallFont());
    keyWidth_ =
        document_->plan() ? qRound(paintTimelineKey(painter, QRect(margin, 0, 1, 1), *document_->plan())) + margin : 0;
    updateScrollBars();
}

QFont Timeline::smallFont() const {
    QFont small = font();
    small.setPointSizeF(small.pointSizeF() * 0.85);
    return small;
}

void Timeline::unfoldSelection() {
    unfoldedRow_ = rowOf(document_->selection().route);
    curves_ =
        unfoldedRow_ >= 0 ? curvesOf(*document_->plan(), document_->selection().route) : std::vector<RouteCurve>();
    updateScrollBars();
}

void Timeline::updateScrollBars() {
    const int rowsHeight = viewport()->height() - rowHeight();
    const int barsWidth = viewport()->width() - namesWidth() - (2 * margin);
    verticalScrollBar()->setRange(0, topOf(static_cast<int>(rows_.size())) - rowsHeight);
    verticalScrollBar()->setPageStep(rowsHeight);
    verticalScrollBar()->setSingleStep(rowHeight());
    horizontalScrollBar()->setRange(0, static_cast<int>(barsWidth * (zoom_ - 1)));
    horizontalScrollBar()->setPageStep(barsWidth);
    horizontalScrollBar()->setSingleStep(40);
}

void Timeline::revealSelection() {
    if (const int row = rowOf(document_->selection().route); row >= 0) {
        QScrollBar* bar = verticalScrollBar();
        bar->setValue(std::min(std::max(bar->value(), topOf(row + 1) - bar->pageStep()), topOf(row)));
    }
    if (const int event = selectedEvent(); event > 0) {
        const int x = pointOf(document_->selection().route, event).x();
        horizontalScrollBar()->setValue(
            horizontalScrollBar()->value() + x -
            std::max(namesWidth() + margin, std::min(x, viewport()->width() - (3 * margin))));
    }
}

int Timeline::rowOf(int route) const {
    const auto found = std::ranges::find_if(
        rows_, [&](const std::vector<int>& routes) { return std::ranges::contains(routes, route); });
    return found == rows_.end() ? -1 : static_cast<int>(found - rows_.begin());
}

int Timeline::routeNear(int row, double minute) const {
    return std::ranges::min(rows_[row], {}, [&](int route) {
        const std::vector<Event>& events = document_->plan()->plan.routes[route].events;
        return std::max(events.front().start - minute, minute - events.back().end);
    });
}

int Timeline::selectedEvent() const {
    const Subject& selection = document_->selection();
    if (selection.route < 0 || !selection.isJob()) {
        return std::max(0, selection.event);
    }
    int event = document_->plan()->jobs[selection.row].event;
    while (event > 0 && document_->subjectAt(selection.route, event) != selection) {
        --event;
    }
    return event;
}

QRectF Timeline::rowRect(int row) const {
    return QRect(0, rowHeight() + topOf(row) - verticalScrollBar()->value(), viewport()->width(), rowHeight());
}

int Timeline::rowAt(int y) const {
    const int offset = y + verticalScrollBar()->value() - rowHeight();
    return offset < topOf(unfoldedRow_ + 1) ? std::min(offset / rowHeight(), unfoldedRow_)
                                            : (offset - curvesHeight()) / rowHeight();
}

TimeScale Timeline::scale() const {
    const int width = std::max(1, viewport()->width() - namesWidth() - (2 * margin));
    return {.firstMinute = firstMinute_,
            .left = static_cast<double>(namesWidth() + margin - horizontalScrollBar()->value()),
            .pixelsPerMinute = width * zoom_ / (lastMinute_ - firstMinute_)};
}

QPoint Timeline::pointOf(int route, int event) const {
    return QPointF(scale().xOf(document_->plan()->plan.routes[route].events[event].start),
                   rowRect(rowOf(route)).center().y())
        .toPoint();
}

Subject Timeline::subjectAt(QPointF point) const {
    const int row = rowAt(static_cast<int>(point.y()));
    if (point.y() < rowHeight() || row >= std::ssize(rows_)) {
        return {};
    }
    const int route = routeNear(row, scale().minuteAt(point.x()));
    Subject subject = Subject::ofRoute(route);
    const std::vector<Event>& events = document_->plan()->plan.routes[route].events;
    const TimeScale times = scale();
    double nearest = point.x() > namesWidth() ? 5 : 0;
    for (int index = 0; index < std::ssize(events); ++index) {
        const double distance =
            std::max({times.xOf(events[index].start) - point.x(), point.x() - times.xOf(events[index].end), 0.0});
        if (const Subject candidate = document_->subjectAt(route, index);
            candidate.table != TableKind::Depots && distance + (candidate.isJob() ? 0 : 3) < nearest) {
            // A service is so narrow that it wins from a little way off.
            nearest = distance + (candidate.isJob() ? 0 : 3);
            subject = candidate;
        }
    }
    return subject;
}

std::optional<Timeline::Gap> Timeline::gapAt(QPointF point) const {
    const int route = subjectAt(point).route;
    if (route < 0) {
        return std::nullopt;
    }
    const QRect row = rowRect(rowOf(route)).toRect();
    if (point.x() < namesWidth()) {
        return Gap{route, -1, QRect(row.topLeft(), QSize(4, row.height()))};
    }
    const std::vector<Event>& events = document_->plan()->plan.routes[route].events;
    const double minute = scale().minuteAt(point.x());
    const auto next = std::find_if(events.begin() + 1, events.end() - 1,
                                   [&](const Event& event) { return (event.start + event.end) / 2 > minute; });
    const int x = qRound(scale().xOf((std::prev(next)->end + next->start) / 2));
    return Gap{route, static_cast<int>(next - events.begin()), QRect(x - 1, row.top(), 3, row.height())};
}

void Timeline::paintEvent(QPaintEvent* /*event*/) {
    const Theme& theme = Theme::current();
    QPainter painter(viewport());
    const QRect all = viewport()->rect();
    painter.fillRect(all, theme.surface);
    if (rows_.empty()) {
        painter.setPen(theme.muted);
        painter.drawText(all, Qt::AlignCenter, tr("Once there are routes, each driver's day appears here."));
        return;
    }
    const int firstRow = rowAt(rowHeight());
    const int lastRow = std::min(static_cast<int>(rows_.size()) - 1, firstRow + (all.height() / rowHeight()));
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setClipRect(all.adjusted(0, rowHeight(), 0, 0));
    paintNames(painter, firstRow, lastRow);

    painter.setFont(smallFont());
    painter.setClipRect(all);
    paintTimelineKey(painter, QRect(margin, 0, namesWidth(), rowHeight()), *document_->plan());
    painter.setClipRect(all.adjusted(namesWidth(), 0, 0, 0));
    paintRuler(painter, scale(), QRect(namesWidth(), 0, all.width() - namesWidth() - (3 * margin), rowHeight()),
               all.bottom(), *document_->plan()->scenario);
    painter.setClipRect(all.adjusted(namesWidth(), rowHeight(), 0, 0));
    for (int row = firstRow; row <= lastRow; ++row) {
        for (const int route : rows_[row]) {
            paintRouteBar(painter, scale(), rowRect(row), *document_, route);
        }
    }
    paintMoment(painter);
    paintCurves(painter);
}

void Timeline::paintMoment(QPainter& painter) const {
    if (const std::optional<double> moment = document_->moment()) {
        painter.fillRect(QRectF(scale().xOf(*moment) - 0.75, 0, 1.5, viewport()->height()), Theme::current().accent);
    }
}

void Timeline::paintCurves(QPainter& painter) const {
    QRectF lane(0, rowRect(unfoldedRow_).bottom(), viewport()->width(), laneHeight());
    for (const RouteCurve& curve : curves_) {
        painter.setClipRect(viewport()->rect().adjusted(0, rowHeight(), 0, 0));
        paintCurveName(painter, QRectF(margin + 17, lane.top(), namesWidth() - margin - 17, lane.height()), curve);
        painter.setClipRect(viewport()->rect().adjusted(namesWidth(), rowHeight(), 0, 0));
        paintCurve(painter, scale(), lane, curve);
        lane.translate(0, laneHeight());
    }
}

void Timeline::paintNames(QPainter& painter, int firstRow, int lastRow) const {
    const Theme& theme = Theme::current();
    const ShownPlan& plan = *document_->plan();
    for (int row = firstRow; row <= lastRow; ++row) {
        const QRectF box = rowRect(row);
        const int route = rows_[row].front();
        if (row == unfoldedRow_ || std::ranges::contains(rows_[row], document_->hover().route)) {
            painter.fillRect(box, row == unfoldedRow_ ? theme.selection : theme.hover);
        }
        const QString title = plan.isDispatch() ? driverTitle(plan, plan.audit.consistency.driverOfRoute[route])
                                                : routeTitle(plan, route);
        painter.setPen(Qt::NoPen);
        painter.setBrush(theme.routeColour(plan, route));
        painter.drawEllipse(QPointF(margin + 5, box.center().y()), 5, 5);
        painter.setPen(theme.text);
        painter.drawText(box.adjusted(margin + 17, 0, 0, 0), Qt::AlignVCenter,
                         fontMetrics().elidedText(title, Qt::ElideMiddle, namesWidth() - margin - 17));
    }
}

void Timeline::resizeEvent(QResizeEvent* event) {
    QAbstractScrollArea::resizeEvent(event);
    updateScrollBars();
}

void Timeline::mouseMoveEvent(QMouseEvent* event) {
    document_->setHover(subjectAt(event->position()));
    const Subject& hover = document_->hover();
    QToolTip::showText(event->globalPosition().toPoint(),
                       hover.isJob() || hover.event >= 0 ? describeAsHtml(*document_, hover) : QString(), viewport());
}

void Timeline::mousePressEvent(QMouseEvent* event) {
    if (event->button() != Qt::LeftButton) {
        return;
    }
    document_->select(subjectAt(event->position()));
}

void Timeline::leaveEvent(QEvent* /*event*/) {
    document_->setHover({});
}

void Timeline::wheelEvent(QWheelEvent* event) {
    if (!event->modifiers().testFlag(Qt::ControlModifier) || rows_.empty()) {
        QAbstractScrollArea::wheelEvent(event);
        return;
    }
    const double minute = scale().minuteAt(event->position().x());
    zoom_ = std::clamp(zoom_ * std::exp2(event->angleDelta().y() / 240.0), 1.0, 200.0);
    updateScrollBars();
    horizontalScrollBar()->setValue(horizontalScrollBar()->value() +
                                    qRound(scale().xOf(minute) - event->position().x()));
    viewport()->update();
}

void Timeline::keyPressEvent(QKeyEvent* event) {
    const int key = event->key();
    const int route = document_->selection().route;
    if ((key == Qt::Key_Up || key == Qt::Key_Down) && !rows_.empty()) {
        const int row = std::clamp(rowOf(route) + (key == Qt::Key_Up ? -1 : 1), 0, static_cast<int>(rows_.size()) - 1);
        const double minute = route >= 0 ? document_->plan()->plan.routes[route].events.front().start : 0;
        document_->select(Subject::ofRoute(routeNear(row, minute)));
    } else if ((key == Qt::Key_Left || key == Qt::Key_Right) && route >= 0) {
        const int next = selectedEvent() + (key == Qt::Key_Left ? -1 : 1);
        if (next > 0 && next < std::ssize(document_->plan()->plan.routes[route].events) &&
            document_->subjectAt(route, next).table != TableKind::Depots) {
            document_->select(document_->subjectAt(route, next));
        } else if (unfoldedRow_ >= 0) {
            const std::vector<int>& trips = rows_[unfoldedRow_];
            const auto trip = std::ranges::find(trips, route) - trips.begin() + (key == Qt::Key_Left ? -1 : 1);
            if (trip >= 0 && trip < std::ssize(trips)) {
                document_->select(Subject::ofRoute(trips[trip]));
            }
        }
    } else {
        QAbstractScrollArea::keyPressEvent(event);
    }
}

} // namespace routewright::ui
