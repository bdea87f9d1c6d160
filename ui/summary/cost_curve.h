#pragma once

#include "ui/solve/solve_runner.h"

#include <QWidget>

namespace routewright::ui {

/// The best plan's objective, and the bound below it, over the time of a solve.
class CostCurve : public QWidget {
    Q_OBJECT

public:
    explicit CostCurve(const SolveRunner& runner, QWidget* parent = nullptr);

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    const SolveRunner* runner_;
};

} // namespace routewright::ui
