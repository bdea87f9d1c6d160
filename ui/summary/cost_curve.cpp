#include "ui/summary/cost_curve.h"

#include "ui/document/descriptions.h"
#include "ui/theme/theme.h"

#include <QPainter>

#include <algorithm>
#include <cmath>

namespace routewright::ui {
namespace {

void paintCurve(QPainter& painter, const QPolygonF& curve, const QColor& colour, double bottom) {
    QColor wash = colour;
    wash.setAlpha(32);
    painter.setPen(Qt::NoPen);
    painter.setBrush(wash);
    painter.drawPolygon(QPolygonF(curve) << QPointF(curve.back().x(), bottom) << QPointF(curve.front().x(), bottom));
    painter.setPen(QPen(colour, 1.8, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
    painter.drawPolyline(curve);
    painter.setBrush(colour);
    painter.drawEllipse(curve.back(), 2.2, 2.2);
}

} // namespace

CostCurve::CostCurve(const SolveRunner& runner, QWidget* parent) : QWidget(parent), runner_(&runner) {
    setAccessibleName(tr("Cost and bound over time"));
    setFixedHeight(88);
}

void CostCurve::paintEvent(QPaintEvent* /*event*/) {
    const QList<QPointF>& history = runner_->history();
    if (history.isEmpty()) {
        return;
    }
    const Theme& theme = Theme::current();
    QPainter painter(this);
    QFont small = font();
    small.setPointSizeF(small.pointSizeF() * 0.82);
    painter.setFont(small);

    // The first plan can be so far above the rest that they would lie on one line; it then runs off the top.
    const double best = history.back().y();
    const double later = history[std::min<qsizetype>(1, history.size() - 1)].y();
    const QList<QPointF>& bounds = runner_->boundHistory();
    // Likewise the first bounds, which rise into view.
    const double floor =
        bounds.isEmpty() ? best
                         : std::min(bounds.back().y(), std::max(bounds.front().y(), best - (std::abs(best) * 0.03)));
    const double span =
        std::max({std::min(history.front().y() - best, 3 * (later - best)), std::abs(best) * 0.002, 0.01});
    const double ceiling =
        best + (bounds.isEmpty() ? span : std::min(span, std::max(2 * (best - floor), std::abs(best) * 0.01)));
    const double now = std::max(runner_->seconds(), history.back().x());
    const double horizon = runner_->isRunning() ? std::max(runner_->timeLimit(), now) : now;
    const int decimals = ceiling - floor < 20 ? 2 : 0;
    const QString top = amountText(ceiling, decimals);
    const QString bottom = amountText(floor, decimals);
    const int labelWidth =
        std::max(painter.fontMetrics().horizontalAdvance(top), painter.fontMetrics().horizontalAdvance(bottom));
    const QRectF plot = QRectF(rect()).adjusted(labelWidth + 6, 7.5, -5, -painter.fontMetrics().height() - 2.5);
    const auto at = [&](double seconds, double objective) {
        return QPointF(plot.left() + (plot.width() * seconds / horizon),
                       std::clamp(plot.bottom() - 8 -
                                      ((plot.height() - 8) * (objective - floor) / std::max(ceiling - floor, 0.01)),
                                  plot.top() - 7, plot.bottom()));
    };

    for (const auto& [objective, label] : {std::pair{ceiling, top}, {floor, bottom}}) {
        const double y = at(0, objective).y();
        painter.setPen(theme.hover);
        painter.drawLine(QPointF(plot.left(), y), QPointF(plot.right(), y));
        painter.setPen(theme.muted);
        painter.drawText(QRectF(0, y - 10, labelWidth, 20), Qt::AlignRight | Qt::AlignVCenter, label);
    }
    const QRectF axis(plot.bottomLeft() + QPointF(0, 2), QPointF(plot.right(), height()));
    painter.drawText(axis, Qt::AlignLeft, tr("0 s"));
    painter.drawText(axis, Qt::AlignRight, tr("%1 s").arg(amountText(horizon, horizon < 10 ? 1 : 0)));

    const auto steps = [&](const QList<QPointF>& points) {
        QPolygonF curve;
        for (const QPointF& point : points) {
            const QPointF next = at(point.x(), point.y());
            curve << QPointF(next.x(), curve.isEmpty() ? next.y() : curve.back().y()) << next;
        }
        return curve << at(now, points.back().y());
    };
    painter.setRenderHint(QPainter::Antialiasing);
    paintCurve(painter, steps(history), theme.accent, plot.bottom());
    if (!bounds.isEmpty()) {
        paintCurve(painter, steps(bounds), theme.good, plot.bottom());
        painter.setPen(theme.accent);
        painter.drawText(axis.adjusted(0, 0, -(axis.width() / 2) - 4, 0), Qt::AlignRight, tr("Cost"));
        painter.setPen(theme.good);
        painter.drawText(axis.adjusted((axis.width() / 2) + 4, 0, 0, 0), Qt::AlignLeft, tr("Bound"));
    }
}

} // namespace routewright::ui
