#pragma once

#include "ui/document/loader.h"
#include "ui/solve/solve_runner.h"

#include <QWidget>

class QComboBox;
class QMenu;

namespace routewright::ui {

/// The model chooser, the time to spend, Solve, Re-plan and Stop.
class SolveBar : public QWidget {
    Q_OBJECT

public:
    SolveBar(Document& document, Loader& loader, SolveRunner& runner, QWidget* parent = nullptr);

    [[nodiscard]] QAction* solveAction() const { return solve_; }
    [[nodiscard]] QAction* stopAction() const { return stop_; }

    [[nodiscard]] QMenu* replanMenu() const { return replan_; }

    [[nodiscard]] QAction* likeAction() const { return like_; }
    /// Fills in what was usual in that plan or project, and solves from its routes.
    void planLike(const QString& path);

private:
    void updateActions();
    void addReplanning();
    void addLikeness();
    /// A re-plan starts from the plan that is shown once all edits are through.
    void request(std::optional<planning::Replan> replan);
    void solveWhenReady();

    Document* document_;
    Loader* loader_;
    SolveRunner* runner_;
    QComboBox* models_;
    QComboBox* effort_;
    QAction* solve_;
    QAction* stop_;
    QAction* like_;
    QMenu* replan_;
    bool solveIsWaiting_ = false;
    std::optional<planning::Replan> waitingReplan_;
};

} // namespace routewright::ui
