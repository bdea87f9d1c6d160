#include "ui/week/week_header.h"

#include "ui/document/descriptions.h"
#include "ui/theme/theme.h"

#include <QPainter>

#include <algorithm>

namespace routewright::ui {
namespace {

/// Without any load, the stops stand for it.
double loadOf(const DayFigures& day, bool hasLoads) {
    return hasLoads ? day.load.value : day.deliveries;
}

void paintBar(QPainter& painter, const QRectF& line, double share, const QString& text) {
    QColor fill = Theme::current().accent;
    fill.setAlphaF(0.3F);
    const QRectF track = line.adjusted(1, 1, -2, -1);
    painter.fillRect(track, Theme::current().hover);
    painter.fillRect(QRectF(track.topLeft(), QSizeF(track.width() * share, track.height())), fill);
    painter.setPen(Theme::current().text);
    painter.drawText(line.adjusted(4, 0, 0, 0), Qt::AlignVCenter, text);
}

} // namespace

WeekHeader::WeekHeader(const WeekModel& week, QWidget* parent) : QHeaderView(Qt::Horizontal, parent), week_(&week) {
    setSectionsClickable(true);
}

QSize WeekHeader::sectionSizeFromContents(int section) const {
    return QHeaderView::sectionSizeFromContents(section) + QSize(0, 2 * barHeight());
}

void WeekHeader::paintSection(QPainter* painter, const QRect& box, int section) const {
    const QRect heading = box.adjusted(0, 0, 0, -2 * barHeight());
    painter->save();
    QHeaderView::paintSection(painter, heading, section);
    painter->restore();
    const QRectF first(box.left(), heading.bottom() + 1, box.width(), barHeight());
    const QRectF second = first.translated(0, barHeight());
    painter->fillRect(first.united(second), Theme::current().surface);
    const std::vector<DayFigures>& days = week_->days();
    if (days.empty() || section > std::ssize(days)) {
        return;
    }
    painter->save();
    QFont small = font();
    small.setPointSizeF(small.pointSizeF() * 0.8);
    painter->setFont(small);
    const bool hasLoads = std::ranges::max(days, {}, &DayFigures::load).load > Load();
    if (section == 0) {
        const Scenario& scenario = *week_->plan()->scenario;
        painter->setPen(Theme::current().muted);
        painter->drawText(first.adjusted(0, 0, -6, 0), Qt::AlignRight | Qt::AlignVCenter,
                          hasLoads ? loadTitle(scenario, firstLoadKindOf(scenario)) : tr("Stops"));
        painter->drawText(second.adjusted(0, 0, -6, 0), Qt::AlignRight | Qt::AlignVCenter, tr("Hours"));
    } else {
        const DayFigures& day = days[section - 1];
        const auto load = [&](const DayFigures& own) { return loadOf(own, hasLoads); };
        const double mostLoad = std::max(1e-9, load(std::ranges::max(days, {}, load)));
        const double mostPaid = std::max(1e-9, std::ranges::max(days, {}, &DayFigures::paid).paid.value);
        paintBar(*painter, first, load(day) / mostLoad, amountText(load(day), mostLoad < 100 ? 1 : 0));
        paintBar(*painter, second, day.paid.value / mostPaid, amountText(day.paid.value / minutesPerHour, 1));
    }
    painter->restore();
}

} // namespace routewright::ui
