#include "ui/studies/study_chart.h"

#include "studies/electrification.h"
#include "ui/document/descriptions.h"
#include "ui/theme/theme.h"
#include "ui/widgets/roles.h"

#include <QHelpEvent>
#include <QPainter>
#include <QToolTip>

#include <algorithm>
#include <cmath>

namespace routewright::ui {
namespace {

using studies::Point;

qsizetype leftOverIn(const Point& point) {
    return std::ranges::count(point.plan.unserved, Outcome::Unserved, &Leftover::outcome);
}

QString labelOf(const Point& point) {
    if (!point.scenario) {
        return StudyChart::tr("No plan");
    }
    const QString cost = amountText(point.objective, std::abs(point.objective) < 1000 ? 1 : 0);
    return leftOverIn(point) == 0 ? cost : StudyChart::tr("%1, %2 left").arg(cost).arg(leftOverIn(point));
}

/// Its share of the jobs and its CO2, where it has any.
QString fleetsOf(const Point& point, bool isBrief = false) {
    const QString share = (isBrief ? StudyChart::tr("%1% el.") : StudyChart::tr("%1% electric"))
                              .arg(amountText(100 * point.electricShare, 0));
    const QString co2 = point.co2 ? co2Text(*point.co2) : QString();
    return co2.isEmpty() ? share : QStringLiteral("%1 · %2").arg(share, isBrief ? co2.section(u' ', 0, -2) : co2);
}

} // namespace

StudyChart::StudyChart(const StudyRunner& runner, QWidget* parent) : QWidget(parent), runner_(&runner) {
    setAccessibleName(tr("Costs of the study"));
    setFocusPolicy(Qt::StrongFocus);
    connect(runner_, &StudyRunner::changed, this, [this] {
        lowest_ = HUGE_VAL;
        highest_ = -HUGE_VAL;
        QStringList words;
        for (int index = 0; index < std::ssize(runner_->points()); ++index) {
            // A heat map has a colour of its own for partial plans, whose low costs would flatten the scale.
            if (const Point& point = runner_->points()[index];
                point.scenario && (!isGrid() || leftOverIn(point) == 0)) {
                lowest_ = std::min(lowest_, point.objective);
                highest_ = std::max(highest_, point.objective);
            }
            words << describe(index);
        }
        setAccessibleDescription(words.join(u'\n'));
        update();
    });
}

void StudyChart::setMarked(int point) {
    marked_ = point;
    update();
}

QRectF StudyChart::plot() const {
    const int line = fontMetrics().height();
    return QRectF(rect()).adjusted(isGrid() ? 5 * line : 8, 6, -10, -2 * line - 2);
}

QRectF StudyChart::cellOf(int point) const {
    const QRectF all = plot();
    const int row = point / columns();
    const QSizeF size(all.width() / columns(), all.height() * columns() / runner_->size());
    return {all.topLeft() + QPointF((point % columns()) * size.width(), row * size.height()), size};
}

int StudyChart::pointAt(QPointF pixel) const {
    for (int point = 0; point < std::ssize(runner_->points()); ++point) {
        if (cellOf(point).contains(pixel)) {
            return point;
        }
    }
    return -1;
}

double StudyChart::shareOf(const Point& point) const {
    return highest_ - lowest_ > 0.005 ? (point.objective - lowest_) / (highest_ - lowest_) : 0;
}

QString StudyChart::describe(int point) const {
    const Point& one = runner_->points()[point];
    QStringList values;
    for (size_t axis = 0; axis < one.values.size(); ++axis) {
        values << QStringLiteral("%1 %2").arg(toQt(runner_->axes()[axis].key), toQt(one.values[axis]));
    }
    const QString result = one.scenario ? tr("cost %1, %2, %3 left over.")
                                              .arg(amountText(one.objective),
                                                   countText(std::ssize(one.plan.routes), tr("route"), tr("routes")))
                                              .arg(leftOverIn(one))
                                        : toQt(one.obstacle);
    const bool hasFleets = one.scenario && (one.electricShare > 0 || one.co2);
    return QStringLiteral("%1: %2").arg(values.join(QStringLiteral(", ")),
                                        hasFleets ? result + u' ' + fleetsOf(one) : result);
}

bool StudyChart::event(QEvent* event) {
    if (event->type() != QEvent::ToolTip) {
        return QWidget::event(event);
    }
    const auto* help = static_cast<QHelpEvent*>(event);
    const int point = pointAt(help->pos());
    QToolTip::showText(help->globalPos(), point >= 0 ? plainToolTip(describe(point)) : QString(), this);
    return true;
}

void StudyChart::mousePressEvent(QMouseEvent* event) {
    if (const int point = pointAt(event->position()); point >= 0) {
        current_ = point;
        emit pointChosen(point);
    }
}

void StudyChart::keyPressEvent(QKeyEvent* event) {
    const int last = static_cast<int>(runner_->points().size()) - 1;
    const int key = event->key();
    if (last >= 0 && (key == Qt::Key_Return || key == Qt::Key_Enter || key == Qt::Key_Space)) {
        emit pointChosen(std::min(current_, last));
    } else if (last >= 0 && key >= Qt::Key_Left && key <= Qt::Key_Down) {
        current_ = std::clamp(current_ + std::array{-1, -columns(), 1, columns()}.at(key - Qt::Key_Left), 0, last);
        update();
    } else {
        QWidget::keyPressEvent(event);
    }
}

void StudyChart::paintEvent(QPaintEvent* /*event*/) {
    const Theme& theme = Theme::current();
    QPainter painter(this);
    painter.setPen(theme.muted);
    if (runner_->axes().empty()) {
        painter.drawText(rect().adjusted(20, 0, -20, 0), Qt::AlignCenter | Qt::TextWordWrap,
                         tr("Each value is solved in turn, and its cost appears here. A click on one opens its plan."));
        return;
    }
    QFont small = font();
    small.setPointSizeF(small.pointSizeF() * 0.9);
    painter.setFont(small);
    painter.setRenderHint(QPainter::Antialiasing);
    paintAxes(painter);
    isGrid() ? paintCells(painter) : paintLine(painter);
    painter.setBrush(Qt::NoBrush);
    for (const auto& [point, pen] :
         {std::pair{hasFocus() ? current_ : -1, QPen(theme.muted, 1, Qt::DotLine)}, {marked_, QPen(theme.accent, 2)}}) {
        if (point >= 0 && point < std::ssize(runner_->points())) {
            painter.setPen(pen);
            painter.drawRoundedRect(cellOf(point).adjusted(1, 1, -1, -1), 4, 4);
        }
    }
}

void StudyChart::paintAxes(QPainter& painter) const {
    const QRectF all = plot();
    const double line = fontMetrics().height();
    const auto write = [&](const QRectF& box, const std::string& text, Qt::Alignment alignment = Qt::AlignCenter) {
        painter.drawText(box, static_cast<int>(alignment),
                         painter.fontMetrics().elidedText(toQt(text), Qt::ElideMiddle, static_cast<int>(box.width())));
    };
    const studies::Axis& across = runner_->axes().back();
    for (int column = 0; column < columns(); ++column) {
        write({cellOf(column).left(), all.bottom() + 1, cellOf(column).width(), line}, across.values[column]);
    }
    write({all.left(), all.bottom() + line, all.width(), line},
          isGrid() ? "↕ " + runner_->axes().front().key + "     ↔ " + across.key : across.key);
    for (int row = 0; isGrid() && row < std::ssize(runner_->axes().front().values); ++row) {
        const QRectF cell = cellOf(row * columns());
        write({0, cell.top(), all.left() - 6, cell.height()}, runner_->axes().front().values[row],
              Qt::AlignRight | Qt::AlignVCenter);
    }
    painter.fillRect(QRectF(all.left(), all.bottom(), all.width(), 1), Theme::current().line);
}

void StudyChart::paintLine(QPainter& painter) const {
    const Theme& theme = Theme::current();
    const double line = fontMetrics().height();
    std::optional<QPointF> before;
    for (int index = 0; index < std::ssize(runner_->points()); ++index) {
        const Point& point = runner_->points()[index];
        const QRectF cell = cellOf(index);
        const QPointF at(cell.center().x(),
                         cell.bottom() - 12 - ((cell.height() - line - 22) * (point.scenario ? shareOf(point) : 0)));
        // The cost of a plan that leaves jobs over is not on the same scale.
        const bool isWhole = point.scenario && leftOverIn(point) == 0;
        painter.setPen(QPen(isWhole ? theme.accent : theme.danger, 2));
        painter.setBrush(isWhole ? theme.accent : theme.surface);
        if (before && isWhole) {
            painter.drawLine(*before, at);
        }
        painter.drawEllipse(at, 3.5, 3.5);
        before = isWhole ? std::optional(at) : std::nullopt;
        painter.setPen(isWhole ? theme.text : theme.danger);
        painter.drawText(QRectF(cell.left(), at.y() - line - 6, cell.width(), line), Qt::AlignCenter, labelOf(point));
    }
}

void StudyChart::paintCells(QPainter& painter) const {
    const Theme& theme = Theme::current();
    for (int index = 0; index < std::ssize(runner_->points()); ++index) {
        const Point& point = runner_->points()[index];
        const bool isWhole = point.scenario && leftOverIn(point) == 0;
        QColor fill = isWhole ? theme.accent : theme.danger;
        fill.setAlphaF(static_cast<float>(isWhole ? 0.06 + (0.5 * shareOf(point)) : 0.1));
        painter.fillRect(cellOf(index).adjusted(1, 1, -1, -1), fill);
        painter.setPen(isWhole ? theme.text : theme.danger);
        const bool showsFleets =
            point.scenario && std::ranges::contains(runner_->axes(), studies::electricKey, &studies::Axis::key);
        const bool isNarrow =
            cellOf(index).width() < painter.fontMetrics().horizontalAdvance(tr("100% electric · 100.0 t CO₂"));
        painter.drawText(cellOf(index), Qt::AlignCenter,
                         showsFleets ? labelOf(point) + u'\n' + fleetsOf(point, isNarrow) : labelOf(point));
    }
}

} // namespace routewright::ui
