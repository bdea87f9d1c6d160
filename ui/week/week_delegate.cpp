#include "ui/week/week_delegate.h"

#include "ui/theme/theme.h"
#include "ui/week/week_model.h"

#include <QAbstractProxyModel>
#include <QPainter>

namespace routewright::ui {
namespace {

/// Colours repeat among many drivers, so the cell also has the driver's number in the list beside the grid.
void paintCall(QPainter& painter, const QRectF& cell, const ShownPlan& plan, const Delivery& call,
               const QString& time) {
    const QColor colour = Theme::current().routeColour(plan, call.route);
    QColor tint = colour;
    tint.setAlphaF(0.2F);
    const QRectF box = cell.adjusted(1, 2, -1, -2);
    const QRectF badge(box.topLeft(), QSizeF(box.height() + 2, box.height()));
    painter.setPen(Qt::NoPen);
    painter.setBrush(tint);
    painter.drawRoundedRect(box, 3, 3);
    painter.setBrush(colour);
    painter.drawRoundedRect(badge, 3, 3);
    painter.setPen(qGray(colour.rgb()) > 150 ? Qt::black : Qt::white);
    painter.drawText(badge, Qt::AlignCenter, QString::number(plan.audit.consistency.driverOfRoute[call.route] + 1));
    painter.setPen(Theme::current().text);
    painter.drawText(box.adjusted(badge.width(), 0, 0, 0), Qt::AlignCenter, time);
}

void paintOpening(QPainter& painter, const QRectF& cell) {
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(Theme::current().muted);
    painter.drawEllipse(cell.center(), 2.5, 2.5);
    painter.restore();
}

/// All strips have one scale, on which the allowed spread, or else the worst, fills most of the cell.
void paintStrip(QPainter& painter, const QRectF& cell, const ShownPlan& plan, const CustomerWeek& week) {
    const Theme& theme = Theme::current();
    const Duration limit = plan.scenario->settings.consistency.spread;
    const double worst = plan.audit.consistency.spread.worst;
    const double shown = std::max(1.0, limit.isLimited() ? std::min(limit.value, std::max(4 * worst, 60.0)) : worst);
    const double pixelsPerMinute = (cell.width() - 28) / shown;
    const auto xOf = [&](double minute) {
        return cell.center().x() + ((minute - ((week.earliest + week.latest).value / 2)) * pixelsPerMinute);
    };
    painter.setClipRect(cell);
    if (limit.isLimited()) {
        const double half = std::min(limit.value * pixelsPerMinute / 2, cell.width());
        painter.setPen(theme.line);
        painter.setBrush(theme.hover);
        painter.drawRoundedRect(QRectF(cell.center().x() - half, cell.top() + 2.5, 2 * half, cell.height() - 5), 3, 3);
    }
    painter.setPen(QPen(theme.muted, 1));
    painter.drawLine(QLineF(xOf(week.earliest.value), cell.center().y(), xOf(week.latest.value), cell.center().y()));
    painter.setPen(QPen(theme.surface, 1));
    // The days run from top to bottom, so that equal times do not hide each other.
    const double step = (cell.height() - 13) / static_cast<double>(plan.scenario->days.size() - 1);
    for (const Delivery& call : week.calls) {
        painter.setBrush(theme.routeColour(plan, call.route));
        painter.drawEllipse(QPointF(xOf(plan.plan.routes[call.route].events[call.event].start),
                                    cell.top() + 6.5 + (step * plan.audit.routes[call.route].day)),
                            3.6, 3.6);
    }
}

} // namespace

void WeekDelegate::paint(QPainter* painter, const QStyleOptionViewItem& option, const QModelIndex& index) const {
    const QModelIndex source = qobject_cast<const QAbstractProxyModel*>(index.model())->mapToSource(index);
    const auto* model = qobject_cast<const WeekModel*>(source.model());
    const Delivery* call = model->callAt(source);
    if (call == nullptr && source.column() != model->columnOf(WeekModel::Strip)) {
        QStyledItemDelegate::paint(painter, option, index);
        if (model->isOpenAt(source)) {
            paintOpening(*painter, option.rect);
        }
        return;
    }
    painter->save();
    if (option.state.testFlag(QStyle::State_Selected)) {
        painter->fillRect(option.rect, Theme::current().selection);
    }
    painter->setRenderHint(QPainter::Antialiasing);
    QFont small = option.font;
    small.setPointSizeF(small.pointSizeF() * 0.9);
    painter->setFont(small);
    call != nullptr ? paintCall(*painter, option.rect, *model->plan(), *call, index.data().toString())
                    : paintStrip(*painter, option.rect, *model->plan(), model->weekAt(source.row()));
    if (model->isPinnedAt(source)) {
        painter->setPen(QPen(Theme::current().text, 1.5));
        painter->setBrush(Qt::NoBrush);
        painter->drawRoundedRect(QRectF(option.rect).adjusted(1, 2, -1, -2), 3, 3);
    }
    painter->restore();
}

} // namespace routewright::ui
