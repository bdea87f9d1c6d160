#pragma once

#include "ui/document/document.h"

#include <QWidget>

class QGridLayout;
class QLabel;

namespace routewright::ui {

/// The three measures of consistency as worst, mean and limit, and its price. Each measure leads to its worst case.
class WeekMeasures : public QWidget {
    Q_OBJECT

public:
    explicit WeekMeasures(Document& document, QWidget* parent = nullptr);

    void showPlan(const ShownPlan& plan);

signals:
    void worstCaseShown();

private:
    void showWorstCase(int measure);

    Document* document_;
    QGridLayout* grid_;
    QLabel* price_;
};

/// Who keeps what is usual, and what that costs. Empty if nothing is.
[[nodiscard]] QString likenessOf(const ShownPlan& plan);

} // namespace routewright::ui
