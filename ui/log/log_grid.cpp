#include "ui/log/log_grid.h"

#include "domain/wording.h"
#include "ui/document/descriptions.h"

#include <QPainter>

namespace routewright::ui {
namespace {

constexpr std::array statuses{DutyStatus::OffDuty, DutyStatus::Driving, DutyStatus::OnDuty};

QString statusTitle(DutyStatus status) {
    const std::array titles{tr("Off duty"), tr("Driving"), tr("On duty")};
    return titles.at(std::to_underlying(status));
}

} // namespace

void paintLogGrid(QPainter& painter, const QRectF& box, const Scenario& scenario, const LogDay& day,
                  const LogColours& colours) {
    constexpr int hours = 24;
    const double line = painter.fontMetrics().height();
    const QRectF grid(box.left() + (6 * line), box.top() + line, box.width() - (9 * line), 3 * line);
    const auto xOf = [&](double minute) { return grid.left() + (grid.width() * minute / minutesPerDay); };
    painter.setPen(colours.line);
    painter.drawText(QRectF(box.left(), box.top(), 6 * line, line), Qt::AlignVCenter, dayText(scenario, day.number));
    for (int hour = 0; hour <= hours; ++hour) {
        const double x = xOf(hour * minutesPerHour);
        painter.setPen(QPen(colours.grid, line / (hour % 6 == 0 ? 10 : 24)));
        painter.drawLine(QPointF(x, grid.top()), QPointF(x, grid.bottom()));
        painter.setPen(colours.text);
        if (hour % (grid.width() > 36 * line ? 1 : 3) == 0) {
            painter.drawText(QRectF(x - line, box.top(), 2 * line, line), Qt::AlignCenter, QString::number(hour));
        }
    }
    painter.setBrush(Qt::NoBrush);
    for (const DutyStatus status : statuses) {
        const QRectF row(box.left(), grid.top() + (line * std::to_underlying(status)), box.width(), line);
        painter.setPen(QPen(colours.grid, line / 24));
        painter.drawRect(QRectF(grid.left(), row.top(), grid.width(), line));
        painter.setPen(colours.text);
        painter.drawText(row, Qt::AlignVCenter, statusTitle(status));
        painter.drawText(row, Qt::AlignVCenter | Qt::AlignRight, toQt(clockText(day.total(status))));
    }
    QPolygonF path;
    for (const LogEntry& entry : day.entries) {
        const double y = grid.top() + (line * (std::to_underlying(entry.status) + 0.5));
        for (const Duration time : {entry.start, entry.end}) {
            path << QPointF(xOf(time.value - (minutesPerDay * day.number)), y);
        }
    }
    painter.setPen(QPen(colours.line, line / 7, Qt::SolidLine, Qt::FlatCap, Qt::MiterJoin));
    painter.drawPolyline(path);
}

QString logSummaryOf(const Scenario& scenario, const LogDay& day) {
    QStringList totals;
    for (const DutyStatus status : statuses) {
        totals << statusTitle(status) + u' ' + toQt(durationText(day.total(status)));
    }
    return tr("%1: %2").arg(dayText(scenario, day.number), totals.join(QStringLiteral(", ")));
}

} // namespace routewright::ui
