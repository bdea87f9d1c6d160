#pragma once

#include "ui/document/shown_plan.h"

#include <QWidget>

class QLabel;

namespace routewright::ui {

/// What the operator and the customers gain, against the same day without flexibility.
class FlexibilityGains : public QWidget {
    Q_OBJECT

public:
    explicit FlexibilityGains(QWidget* parent = nullptr);

    void showPlan(const ShownPlan& plan);

private:
    QLabel* operator_;
    QLabel* customers_;
    QLabel* baseline_;
};

} // namespace routewright::ui
