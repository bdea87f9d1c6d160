#pragma once

#include "ui/document/loader.h"
#include "ui/solve/solve_runner.h"

#include <QWidget>

class QHBoxLayout;
class QLabel;

namespace routewright::ui {

class RowList;

/// The plan on the screen, the one before it and the kept ones, to show and to compare, beside the queue of solves.
class PlansPanel : public QWidget {
    Q_OBJECT

public:
    PlansPanel(Document& document, Loader& loader, SolveRunner& runner, QWidget* parent = nullptr);

    [[nodiscard]] QAction* keepAction() const { return keep_; }
    [[nodiscard]] QAction* loadAction() const { return load_; }

signals:
    /// There is something here that the user is waiting for.
    void hasNews();

private:
    QAction* addButton(const char* name, const QString& title, void (PlansPanel::*act)());
    void fill();
    void updateActions();
    [[nodiscard]] std::vector<NamedPlan> chosen() const;
    void askForName();
    void askForFile();
    void load(const QString& path);
    void showChosen();
    void compare();
    void forget();
    void tellChanges(const SolveRunner::Task& task, const ShownPlanPtr& plan);

    Document* document_;
    Loader* loader_;
    RowList* list_;
    QHBoxLayout* buttons_;
    QLabel* note_;
    QAction* keep_;
    QAction* load_;
    QAction* show_;
    QAction* compare_;
    QAction* forget_;
    std::vector<NamedPlan> plans_; ///< One for each row.
};

} // namespace routewright::ui
