#include "ui/waves/bar_chart.h"

#include "ui/document/descriptions.h"
#include "ui/theme/theme.h"
#include "ui/widgets/roles.h"

#include <QMouseEvent>
#include <QPainter>
#include <QToolTip>

#include <algorithm>
#include <cmath>

namespace routewright::ui {

BarChart::BarChart(std::vector<Series> series, QWidget* parent) : QWidget(parent), series_(std::move(series)) {}

void BarChart::setBars(const QString& title, std::vector<Bar> bars) {
    setAccessibleName(title);
    bars_ = std::move(bars);
    QStringList words;
    for (const Bar& bar : bars_) {
        words << bar.toolTip;
    }
    setAccessibleDescription(words.join(u'\n'));
    update();
}

void BarChart::setMarked(int bar) {
    if (std::exchange(marked_, bar) != bar) {
        update();
    }
}

QRectF BarChart::plot() const {
    const int line = fontMetrics().height();
    return QRectF(rect()).adjusted(3 * line, line + 18, -12, -line - 6);
}

QRectF BarChart::slotOf(int bar) const {
    const QRectF all = plot();
    const double width = std::min(all.width() / static_cast<double>(bars_.size()), 90.0);
    return {all.left() + (bar * width), all.top(), width, all.height()};
}

int BarChart::barAt(QPointF point) const {
    const double bar = bars_.empty() ? -1 : std::floor((point.x() - plot().left()) / slotOf(0).width());
    return bar >= 0 && bar < static_cast<double>(bars_.size()) ? static_cast<int>(bar) : -1;
}

bool BarChart::event(QEvent* event) {
    if (event->type() != QEvent::ToolTip) {
        return QWidget::event(event);
    }
    const auto* help = static_cast<QHelpEvent*>(event);
    const int bar = barAt(help->pos());
    QToolTip::showText(help->globalPos(), bar >= 0 ? plainToolTip(bars_[bar].toolTip) : QString(), this);
    return true;
}

void BarChart::mousePressEvent(QMouseEvent* event) {
    if (const int bar = barAt(event->position()); bar >= 0) {
        emit barClicked(bar);
    }
}

void BarChart::paintEvent(QPaintEvent* /*event*/) {
    const Theme& theme = Theme::current();
    QPainter painter(this);
    painter.fillRect(rect(), theme.surface);
    QFont small = font();
    small.setPointSizeF(small.pointSizeF() * 0.9);
    painter.setFont(small);
    paintHeading(painter);
    if (bars_.empty()) {
        return;
    }
    if (marked_ >= 0 && marked_ < std::ssize(bars_)) {
        painter.fillRect(slotOf(marked_).adjusted(0, -4, 0, fontMetrics().height() + 4), theme.selection);
    }
    const int top = paintGrid(painter);
    const double labelWidth = painter.fontMetrics().horizontalAdvance(bars_.back().label) + 8;
    const int labelStep = static_cast<int>(std::ceil(labelWidth / std::max(slotOf(0).width(), 0.01)));
    for (int index = 0; index < std::ssize(bars_); ++index) {
        const QRectF slot = slotOf(index);
        const double inset = slot.width() * 0.14;
        double bottom = slot.bottom();
        for (size_t part = 0; part < series_.size(); ++part) {
            const double height = slot.height() * bars_[index].values[part] / top;
            bottom -= height;
            painter.fillRect(QRectF(slot.left() + inset, bottom, slot.width() - (2 * inset), height),
                             theme.*series_[part].colour);
        }
        if (index % labelStep == 0) {
            painter.drawText(QRectF(slot.center().x() - 50, slot.bottom() + 2, 100, fontMetrics().height()),
                             Qt::AlignCenter, bars_[index].label);
        }
    }
}

void BarChart::paintHeading(QPainter& painter) const {
    const Theme& theme = Theme::current();
    QRectF line(12, 4, width(), fontMetrics().height() + 4);
    const auto write = [&](const QString& text, const QColor& colour) {
        painter.setPen(colour);
        painter.drawText(line, Qt::AlignVCenter, text);
        line.translate(painter.fontMetrics().horizontalAdvance(text) + 12, 0);
    };
    write(accessibleName(), theme.text);
    for (const Series& series : series_) {
        if (!series.name.isEmpty() && !bars_.empty()) {
            painter.fillRect(QRectF(line.left(), line.center().y() - 4, 8, 8), theme.*series.colour);
            line.translate(12, 0);
            write(series.name, theme.muted);
        }
    }
}

int BarChart::paintGrid(QPainter& painter) const {
    int highest = 1;
    for (const Bar& bar : bars_) {
        highest = std::max(highest, std::ranges::fold_left(bar.values, 0, std::plus()));
    }
    const int unit = highest > 20 ? 5 : 1;
    const int step = unit * (((highest - 1) / (2 * unit)) + 1);
    const QRectF all = plot();
    painter.setPen(Theme::current().muted);
    for (int level = 0; level <= 2; ++level) {
        const double y = all.bottom() - (all.height() * level / 2);
        painter.fillRect(QRectF(all.left(), y, all.width(), 1), Theme::current().hover);
        painter.drawText(QRectF(0, y - 10, all.left() - 6, 20), Qt::AlignRight | Qt::AlignVCenter,
                         amountText(level * step));
    }
    return 2 * step;
}

} // namespace routewright::ui
