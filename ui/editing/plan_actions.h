#pragma once

#include "planning/duty.h"
#include "ui/document/loader.h"

#include <QWidget>

#include <map>

class QMenu;

namespace routewright::ui {

/// What can be done to the selection, for the menus and the keys. A selected route stands for all its jobs.
class PlanActions : public QObject {
    Q_OBJECT

public:
    PlanActions(Document& document, Loader& loader, QWidget* window);

    [[nodiscard]] QAction* undoAction() const { return undo_; }
    [[nodiscard]] QAction* redoAction() const { return redo_; }
    [[nodiscard]] QAction* deleteAction() const { return delete_; }
    /// With separators.
    [[nodiscard]] const QList<QAction*>& onSelection() const { return all_; }

    /// A menu of the widget's own actions, and those on the selection that apply.
    void popUp(QPoint onScreen, const QList<QAction*>& own = {});
    /// The new row is then selected.
    void addRow(TableKind kind, Position position);

    /// An absent driver's stops are left over, and come back with the driver.
    void setPresence(int row, int unit, bool isPresent);

private:
    QAction* add(const char* name, const QString& title, const QKeySequence& key, const std::function<void()>& act,
                 std::function<bool()> applies);
    void addSeparator();
    void addHistory();
    void addMoves();
    void addPins();
    void addAbsences();
    void listAbsentees(QMenu& menu);
    void update();
    [[nodiscard]] std::vector<planning::Call> calls() const;
    [[nodiscard]] bool anyJob(const std::function<bool(const Job&, int route)>& test) const;
    /// That of the selected stop's neighbour on its route; -1 if there is none.
    [[nodiscard]] int eventBeside(int step) const;
    void listDestinations(QMenu& menu);
    void lock(bool wholeRoute);

    Document* document_;
    Loader* loader_;
    QWidget* window_;
    QAction* undo_ = nullptr;
    QAction* redo_ = nullptr;
    QAction* delete_ = nullptr;
    QList<QAction*> all_;
    std::vector<std::pair<QAction*, std::function<bool()>>> conditions_;
    std::vector<int> jobs_;                                             ///< Those selected, if there is a plan.
    std::map<std::pair<std::string, int>, ShownPlanPtr> beforeAbsence_; ///< By the driver's id and unit.
};

} // namespace routewright::ui
