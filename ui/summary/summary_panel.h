#pragma once

#include "ui/solve/solve_runner.h"

#include <QTimer>
#include <QWidget>

class QLabel;

namespace routewright::ui {

class FleetSplit;
class FlexibilityGains;
class WeekMeasures;
class WorkingDays;

/// What the plan costs, how the solve is going, and what the cost is made of.
class SummaryPanel : public QWidget {
    Q_OBJECT

public:
    SummaryPanel(Document& document, const SolveRunner& runner, QWidget* parent = nullptr);

signals:
    void worstCaseShown();
    void balanceCostChosen(const QString& value);

private:
    void refresh();
    void shareRoom();
    void showState();
    /// A role and a text.
    [[nodiscard]] std::pair<const char*, QString> stateOf(const ShownPlan& plan) const;
    void showQuality(const ShownPlan& plan);
    void showFigures(const ShownPlan& plan);
    void showDeliveries(const ShownPlan& plan);

    const Document* document_;
    const SolveRunner* runner_;
    QLabel* caption_;
    QLabel* headline_;
    QLabel* quality_;
    QLabel* state_;
    QLabel* boundNote_;
    QLabel* counts_;
    QLabel* parts_;
    WorkingDays* days_;
    FleetSplit* split_;
    FlexibilityGains* gains_;
    WeekMeasures* measures_;
    QLabel* likeness_;
    QWidget* curve_;
    QTimer ticker_;
};

} // namespace routewright::ui
