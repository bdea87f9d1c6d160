#include "ui/roads/speed_chart.h"

#include "domain/wording.h"
#include "ui/document/descriptions.h"
#include "ui/theme/theme.h"

#include <QKeyEvent>
#include <QPainter>

#include <cmath>
#include <ranges>

namespace routewright::ui {
namespace {

constexpr double slotMinutes = 30;
constexpr int slotCount = 48;
constexpr double speedStep = 0.05;

} // namespace

SpeedChart::SpeedChart(QWidget* parent) : QWidget(parent) {
    setAccessibleName(tr("Speed through the day"));
    setFocusPolicy(Qt::StrongFocus);
    setCursor(Qt::CrossCursor);
    setMinimumSize(640, 260);
}

void SpeedChart::setCurve(planning::TrafficCurve curve) {
    curve_ = std::move(curve);
    top_ = std::max(1.5, std::ceil(2 * std::ranges::max(curve_.factors | std::views::values)) / 2);
    choose(slot_);
}

QRectF SpeedChart::plot() const {
    const int line = fontMetrics().height();
    return QRectF(rect()).adjusted(3 * line, line, -1.5 * line, -line - 8);
}

QPointF SpeedChart::pointAt(double minute, double factor) const {
    const QRectF all = plot();
    return {all.left() + (all.width() * minute / minutesPerDay), all.bottom() - (all.height() * factor / top_)};
}

int SpeedChart::slotAt(QPointF point) const {
    return std::clamp(static_cast<int>((point.x() - plot().left()) / plot().width() * slotCount), 0, slotCount - 1);
}

QString SpeedChart::reading() const {
    const double factor = curve_.factorAt(slot_ * slotMinutes);
    return tr("At %1, %2% of the usual speed: a drive of 10 minutes takes %3.")
        .arg(toQt(clockText(Duration(slot_ * slotMinutes))))
        .arg(std::round(100 * factor))
        .arg(toQt(numberText(10 / factor, 1)));
}

void SpeedChart::choose(int slot) {
    slot_ = std::clamp(slot, 0, slotCount - 1);
    setAccessibleDescription(reading());
    update();
    emit readingChanged();
}

void SpeedChart::drawTo(int slot, double factor) {
    const auto [first, last] = std::minmax({slot_, slot});
    const double stepped = std::round(std::clamp(factor, 2 * speedStep, top_) / speedStep) * speedStep;
    curve_.set(first * slotMinutes, (last + 1) * slotMinutes, std::round(stepped * 100) / 100);
    choose(slot);
    emit edited();
}

void SpeedChart::mousePressEvent(QMouseEvent* event) {
    choose(slotAt(event->position()));
    mouseMoveEvent(event);
}

void SpeedChart::mouseMoveEvent(QMouseEvent* event) {
    if (event->buttons().testFlag(Qt::LeftButton)) {
        drawTo(slotAt(event->position()), (plot().bottom() - event->position().y()) / plot().height() * top_);
    }
}

void SpeedChart::keyPressEvent(QKeyEvent* event) {
    const double factor = curve_.factorAt(slot_ * slotMinutes);
    const int key = event->key();
    if (key == Qt::Key_Up || key == Qt::Key_Down) {
        drawTo(slot_, factor + (key == Qt::Key_Up ? speedStep : -speedStep));
    } else if (key == Qt::Key_Left || key == Qt::Key_Right) {
        const int next = std::clamp(slot_ + (key == Qt::Key_Right ? 1 : -1), 0, slotCount - 1);
        event->modifiers().testFlag(Qt::ShiftModifier) ? drawTo(next, factor) : choose(next);
    } else {
        QWidget::keyPressEvent(event);
    }
}

void SpeedChart::paintGrid(QPainter& painter) const {
    const Theme& theme = Theme::current();
    const double line = fontMetrics().height();
    const int stride = top_ > 2 ? 100 : 25;
    for (int percent = 0; percent <= 100 * top_; percent += stride) {
        const QPointF left = pointAt(0, percent / 100.0);
        painter.setPen(percent == 100 ? theme.muted : theme.line);
        painter.drawLine(left, pointAt(minutesPerDay, percent / 100.0));
        painter.setPen(theme.muted);
        painter.drawText(QRectF(0, left.y() - line, left.x() - 6, 2 * line), Qt::AlignRight | Qt::AlignVCenter,
                         tr("%1%").arg(percent));
    }
    for (int hour = 0; hour <= 24; hour += 3) {
        const QPointF foot = pointAt(hour * minutesPerHour, 0);
        painter.drawText(QRectF(foot.x() - (2 * line), foot.y() + 4, 4 * line, line), Qt::AlignCenter,
                         toQt(clockText(Duration(hour * minutesPerHour))));
    }
}

void SpeedChart::paintEvent(QPaintEvent* /*event*/) {
    const Theme& theme = Theme::current();
    QPainter painter(this);
    painter.fillRect(rect(), theme.surface);
    painter.fillRect(QRectF(pointAt(slot_ * slotMinutes, top_), pointAt((slot_ + 1) * slotMinutes, 0)),
                     hasFocus() ? theme.selection : theme.hover);
    paintGrid(painter);

    QPolygonF steps{pointAt(0, curve_.factorAt(0))};
    for (const auto [minute, factor] : curve_.factors) {
        if (minute < minutesPerDay) {
            steps << QPointF(pointAt(minute, 0).x(), steps.back().y()) << pointAt(minute, factor);
        }
    }
    steps << QPointF(plot().right(), steps.back().y());
    QColor shade = theme.accent;
    shade.setAlpha(40);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(Qt::NoPen);
    painter.setBrush(shade);
    painter.drawPolygon(QPolygonF(steps) << plot().bottomRight() << plot().bottomLeft());
    painter.setPen(QPen(theme.accent, 2));
    painter.drawPolyline(steps);
}

} // namespace routewright::ui
