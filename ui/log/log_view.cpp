#include "ui/log/log_view.h"

#include "ui/document/descriptions.h"
#include "ui/log/log_grid.h"
#include "ui/theme/theme.h"

#include <QPainter>
#include <QScrollBar>

namespace routewright::ui {
namespace {

constexpr int gap = 12;

} // namespace

LogView::LogView(Document& document, QWidget* parent) : QAbstractScrollArea(parent), document_(&document) {
    setAccessibleName(tr("Daily log"));
    connect(document_, &Document::changed, this, &LogView::follow);
}

void LogView::follow(Document::Changes changes) {
    if (changes == Document::Change::Hover) {
        return;
    }
    const ShownPlanPtr& plan = document_->plan();
    const bool hasLogs = plan && plan->routeCount() > 0 && plan->scenario->hasDriver(&Driver::hasLegalHours);
    route_ = hasLogs ? std::clamp(document_->selection().route, 0, plan->routeCount() - 1) : -1;
    days_ = hasLogs ? dailyLogOf(plan->plan.routes[route_], plan->audit.routes[route_]) : std::vector<LogDay>();
    QStringList words;
    for (const LogDay& day : days_) {
        words << logSummaryOf(*plan->scenario, day);
    }
    setAccessibleDescription(words.join(u'\n'));
    updateScrollBar();
    viewport()->update();
}

int LogView::columns() const {
    return std::max(1, viewport()->width() / (30 * fontMetrics().height()));
}

QRect LogView::boxOf(int day) const {
    const int line = fontMetrics().height();
    const QSize size((viewport()->width() - gap) / columns(), logGridHeight(line));
    return {gap + (size.width() * (day % columns())), line + gap + (size.height() * (day / columns())),
            size.width() - (2 * gap), size.height()};
}

void LogView::updateScrollBar() {
    const int height = days_.empty() ? 0 : boxOf(static_cast<int>(days_.size()) - 1).bottom();
    verticalScrollBar()->setRange(0, height - viewport()->height());
    verticalScrollBar()->setPageStep(viewport()->height());
    verticalScrollBar()->setSingleStep(fontMetrics().height());
}

void LogView::resizeEvent(QResizeEvent* event) {
    QAbstractScrollArea::resizeEvent(event);
    updateScrollBar();
}

void LogView::paintEvent(QPaintEvent* /*event*/) {
    const Theme& theme = Theme::current();
    QPainter painter(viewport());
    painter.fillRect(viewport()->rect(), theme.surface);
    painter.setPen(theme.muted);
    if (route_ < 0) {
        painter.drawText(viewport()->rect(), Qt::AlignCenter,
                         tr("Once there are routes, a driver's log appears here."));
        return;
    }
    const ShownPlan& plan = *document_->plan();
    painter.setRenderHint(QPainter::Antialiasing);
    painter.translate(0, -verticalScrollBar()->value());
    const QRect heading(gap, 0, viewport()->width() - (2 * gap), fontMetrics().height() + gap);
    painter.drawText(heading, Qt::AlignVCenter | Qt::AlignRight,
                     tr("As planned. It is no record of duty, and no legal advice."));
    painter.setPen(theme.text);
    painter.drawText(heading, Qt::AlignVCenter, routeTitle(plan, route_));
    for (int day = 0; day < std::ssize(days_); ++day) {
        paintLogGrid(painter, boxOf(day), *plan.scenario, days_[day], {theme.muted, theme.line, theme.text});
    }
}

} // namespace routewright::ui
