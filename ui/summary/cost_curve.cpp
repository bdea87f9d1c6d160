#include "ui/summary/cost_curve.h"

#include "ui/document/descriptions.h"
#include "ui/theme/theme.h"

#include <QPainter>

#include <algorithm>
#include <cmath>

namespace routewright::ui {

CostCurve::CostCurve(const SolveRunner& runner, QWidget* parent) : QWidget(parent), runner_(&runner) {
    setAccessibleName(tr("Cost over time"));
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
    const double span =
        std::max({std::min(history.front().y() - best, 3 * (later - best)), std::abs(best) * 0.002, 0.01});
    const double now = std::max(runner_->seconds(), history.back().x());
    const double horizon = runner_->isRunning() ? std::max(runner_->timeLimit(), now) : now;
    const int decimals = span < 20 ? 2 : 0;
    const QString top = amountText(best + span, decimals);
    const QString bottom = amountText(best, decimals);
    const int labelWidth =
        std::max(painter.fontMetrics().horizontalAdvance(top), painter.fontMetrics().horizontalAdvance(bottom));
    const QRectF plot = QRectF(rect()).adjusted(labelWidth + 6, 7.5, -5, -painter.fontMetrics().height() - 2.5);
    const auto at = [&](double seconds, double objective) {
        return QPointF(plot.left() + (plot.width() * seconds / horizon),
                       std::max(plot.top() - 7, plot.bottom() - 8 - ((plot.height() - 8) * (objective - best) / span)));
    };

    for (const auto& [objective, label] : {std::pair{best + span, top}, {best, bottom}}) {
        const double y = at(0, objective).y();
        painter.setPen(theme.hover);
        painter.drawLine(QPointF(plot.left(), y), QPointF(plot.right(), y));
        painter.setPen(theme.muted);
        painter.drawText(QRectF(0, y - 10, labelWidth, 20), Qt::AlignRight | Qt::AlignVCenter, label);
    }
    const QRectF axis(plot.bottomLeft() + QPointF(0, 2), QPointF(plot.right(), height()));
    painter.drawText(axis, Qt::AlignLeft, tr("0 s"));
    painter.drawText(axis, Qt::AlignRight, tr("%1 s").arg(amountText(horizon, horizon < 10 ? 1 : 0)));

    QPolygonF curve;
    for (const QPointF& point : history) {
        curve.append(at(point.x(), point.y()));
        curve.insert(curve.size() - 1, {curve.back().x(), curve[std::max<qsizetype>(0, curve.size() - 2)].y()});
    }
    curve.append(at(now, best));
    QColor wash = theme.accent;
    wash.setAlpha(32);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(Qt::NoPen);
    painter.setBrush(wash);
    painter.drawPolygon(QPolygonF(curve) << QPointF(curve.back().x(), plot.bottom())
                                         << QPointF(curve.front().x(), plot.bottom()));
    painter.setPen(QPen(theme.accent, 1.8, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
    painter.drawPolyline(curve);
    painter.setBrush(theme.accent);
    painter.drawEllipse(curve.back(), 2.2, 2.2);
}

} // namespace routewright::ui
