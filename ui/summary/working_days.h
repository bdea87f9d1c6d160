#pragma once

#include "ui/document/shown_plan.h"

#include <QWidget>

class QLabel;
class QSlider;

namespace routewright::ui {

/// The longest and shortest day, overtime and waiting, and a slider between the cheapest plan and even days.
class WorkingDays : public QWidget {
    Q_OBJECT

public:
    explicit WorkingDays(QWidget* parent = nullptr);

    void showPlan(const ShownPlan& plan, double balanceCost);

signals:
    /// The text of the setting; empty for none.
    void balanceCostChosen(const QString& value);

private:
    void choose();

    QLabel* figures_;
    QWidget* control_;
    QSlider* slider_;
    double scale_ = 0; ///< The balance cost at which evenness weighs as much as an hour of this plan costs.
};

} // namespace routewright::ui
