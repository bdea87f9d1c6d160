#pragma once

#include "ui/solve/solve_runner.h"

#include <QTimer>
#include <QWidget>

class QLabel;
class QProgressBar;
class QVBoxLayout;

namespace routewright::ui {

/// The solves that run or wait, each with its progress and its Stop. Hidden while there are none.
class QueuePanel : public QWidget {
    Q_OBJECT

public:
    explicit QueuePanel(SolveRunner& runner, QWidget* parent = nullptr);

private:
    void listTasks();
    void showProgress();

    SolveRunner* runner_;
    QVBoxLayout* rows_;
    QLabel* state_ = nullptr; ///< Of the running solve, as is the bar.
    QProgressBar* bar_ = nullptr;
    QTimer ticker_;
};

} // namespace routewright::ui
