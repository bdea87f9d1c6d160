#pragma once

#include "ui/solve/solve_runner.h"

#include <QTimer>
#include <QWidget>

#include <array>

class QLabel;
class QPushButton;

namespace routewright::ui {

class RowList;

/// The four policies side by side on the same days. It solves those that it lacks, one after another, and a click on
/// one shows its plan.
class PolicyPanel : public QWidget {
    Q_OBJECT

public:
    PolicyPanel(Document& document, const SolveRunner& runner, QWidget* parent = nullptr);

private:
    void follow(Document::Changes changes);
    void solveNext();
    void takeResult();
    void fill();
    void showState();

    Document* document_;
    const SolveRunner* mainRunner_;
    Document aside_;
    SolveRunner runner_{aside_};
    std::array<ShownPlanPtr, 4> plans_; ///< By policy.
    QPushButton* compare_;
    QLabel* state_;
    RowList* list_;
    QTimer ticker_;
};

} // namespace routewright::ui
