#pragma once

#include "ui/week/week_model.h"

#include <QHeaderView>

namespace routewright::ui {

/// The grid's headings, with bars for each day's load and hours beneath them.
class WeekHeader : public QHeaderView {
    Q_OBJECT

public:
    /// The model must outlive it.
    explicit WeekHeader(const WeekModel& week, QWidget* parent = nullptr);

protected:
    [[nodiscard]] QSize sectionSizeFromContents(int section) const override;
    void paintSection(QPainter* painter, const QRect& box, int section) const override;

private:
    [[nodiscard]] int barHeight() const { return fontMetrics().height() - 2; }

    const WeekModel* week_;
};

} // namespace routewright::ui
