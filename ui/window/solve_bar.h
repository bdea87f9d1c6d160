#pragma once

#include "ui/document/loader.h"
#include "ui/solve/solve_runner.h"

#include <QWidget>

class QComboBox;

namespace routewright::ui {

/// The model chooser, the time to spend, Solve and Stop.
class SolveBar : public QWidget {
    Q_OBJECT

public:
    SolveBar(Document& document, Loader& loader, SolveRunner& runner, QWidget* parent = nullptr);

    [[nodiscard]] QAction* solveAction() const { return solve_; }
    [[nodiscard]] QAction* stopAction() const { return stop_; }

private:
    void updateActions();
    void solveWhenReady();

    Document* document_;
    Loader* loader_;
    SolveRunner* runner_;
    QComboBox* models_;
    QComboBox* effort_;
    QAction* solve_;
    QAction* stop_;
    bool solveIsWaiting_ = false;
};

} // namespace routewright::ui
