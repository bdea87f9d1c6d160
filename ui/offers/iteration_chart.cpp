#include "ui/offers/iteration_chart.h"

#include "ui/document/descriptions.h"
#include "ui/theme/theme.h"

#include <QPainter>

#include <algorithm>

namespace routewright::ui {
namespace {

struct Axes {
    QRectF plot;
    double iterations = 1;
    double floor = 0;
    double ceiling = 1;

    /// Each iteration has a slot of its own, with its point in the middle.
    [[nodiscard]] QPointF at(double iteration, double bound) const {
        return {plot.left() + (plot.width() * (iteration - 0.5) / iterations),
                plot.bottom() - (plot.height() * (bound - floor) / (ceiling - floor))};
    }
};

Axes axesFor(std::span<const IterationBounds> bounds, const QRectF& plot) {
    double ceiling = bounds.back().lower;
    for (const IterationBounds& iteration : bounds) {
        ceiling = std::max(ceiling, iteration.upper.value_or(ceiling));
    }
    return {plot, static_cast<double>(bounds.size()), bounds.front().lower,
            std::max(ceiling, bounds.front().lower + 1)};
}

void paintGrid(QPainter& painter, const Axes& axes) {
    const Theme& theme = Theme::current();
    for (const double share : {0.0, 0.5, 1.0}) {
        const double bound = std::lerp(axes.floor, axes.ceiling, share);
        const double y = axes.at(0, bound).y();
        painter.setPen(theme.line);
        painter.drawLine(QPointF(axes.plot.left(), y), QPointF(axes.plot.right(), y));
        painter.setPen(theme.muted);
        painter.drawText(QRectF(0, y - 10, axes.plot.left() - 8, 20), Qt::AlignRight | Qt::AlignVCenter,
                         moneyText(Cost(bound)));
    }
    const int step = 1 + static_cast<int>(axes.iterations * 44 / std::max(axes.plot.width(), 1.0));
    for (int iteration = 1; iteration <= axes.iterations; iteration += step) {
        painter.drawText(QRectF(axes.at(iteration, axes.floor) + QPointF(-30, 4), QSizeF(60, 18)), Qt::AlignCenter,
                         amountText(iteration));
    }
}

void paintSeries(QPainter& painter, const QPolygonF& points, const QColor& colour) {
    painter.setPen(QPen(colour, 1.8));
    painter.drawPolyline(points);
    painter.setPen(QPen(colour, 5, Qt::SolidLine, Qt::RoundCap));
    painter.drawPoints(points);
}

} // namespace

IterationChart::IterationChart(const Document& document, QWidget* parent) : QWidget(parent), document_(&document) {
    setObjectName(QStringLiteral("iterations"));
    setAccessibleName(tr("Bounds by iteration"));
    connect(document_, &Document::changed, this, [this](Document::Changes changes) {
        if (changes.testFlag(Document::Change::Plan)) {
            update();
        }
    });
}

void IterationChart::paintEvent(QPaintEvent* /*event*/) {
    const Theme& theme = Theme::current();
    QPainter painter(this);
    painter.fillRect(rect(), theme.surface);
    if (!document_->plan() || document_->plan()->plan.boundsByIteration.empty()) {
        return;
    }
    const std::vector<IterationBounds>& bounds = document_->plan()->plan.boundsByIteration;
    const Axes axes = axesFor(bounds, QRectF(rect()).adjusted(80, 34, -16, -26));
    const auto fractional = std::ranges::count(bounds, true, &IterationBounds::isFractional);
    painter.fillRect(QRectF(axes.plot.topLeft(), axes.at(static_cast<double>(fractional) + 0.5, axes.floor)),
                     theme.hover);
    paintGrid(painter, axes);

    QPolygonF lower;
    QPolygonF upper;
    for (int number = 0; const IterationBounds& iteration : bounds) {
        lower << axes.at(++number, iteration.lower);
        if (iteration.upper) {
            upper << axes.at(number, *iteration.upper);
        }
    }
    painter.setRenderHint(QPainter::Antialiasing);
    paintSeries(painter, upper, theme.accent);
    paintSeries(painter, lower, theme.good);

    QString count = countText(std::ssize(bounds), tr("iteration"), tr("iterations"));
    count = fractional > 0 ? tr("%1, of which %2 fractional (shaded)").arg(count).arg(fractional) : count;
    QRectF line(axes.plot.left(), 4, axes.plot.width(), 24);
    for (const auto& [text, colour] :
         {std::pair{tr("Upper bound"), theme.accent}, {tr("Lower bound"), theme.good}, {count, theme.muted}}) {
        painter.setPen(colour);
        painter.drawText(line, Qt::AlignVCenter, text);
        line.translate(fontMetrics().horizontalAdvance(text) + 18, 0);
    }
}

} // namespace routewright::ui
