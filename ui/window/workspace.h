#pragma once

#include "ui/document/loader.h"
#include "ui/solve/solve_runner.h"

#include <QSplitter>

class QTabWidget;

namespace routewright::ui {

class LiveDialog;
class MapEditor;
class MapPanel;
class PlanActions;
class PlansPanel;
class ProblemList;
class RoadsBar;
class TablesPanel;
class WeekPanel;
class WhatIfPanel;

/// The panels around the map.
class Workspace : public QSplitter {
    Q_OBJECT

public:
    Workspace(Document& document, Loader& loader, SolveRunner& runner, PlanActions& actions, QWidget* parent = nullptr);

    [[nodiscard]] MapEditor* mapEditor() const { return mapEditor_; }
    [[nodiscard]] MapPanel* mapPanel() const { return map_; }
    [[nodiscard]] PlansPanel* plansPanel() const { return plans_; }
    [[nodiscard]] RoadsBar* roadsBar() const { return roadsBar_; }
    [[nodiscard]] TablesPanel* tablesPanel() const { return tables_; }
    [[nodiscard]] WhatIfPanel* whatIfPanel() const { return whatIf_; }

private:
    void listProblems();
    void offerTabs();
    void showProblemsIf(bool matters);

    Document* document_;
    MapPanel* map_;
    QTabWidget* tabs_;
    ProblemList* problems_;
    QWidget* offers_;
    QWidget* iterations_;
    QWidget* log_;
    WeekPanel* week_;
    QWidget* waves_;
    QWidget* policies_;
    PlansPanel* plans_;
    WhatIfPanel* whatIf_;
    TablesPanel* tables_;
    RoadsBar* roadsBar_;
    MapEditor* mapEditor_ = nullptr;
    LiveDialog* live_ = nullptr; ///< Made when first asked for.
};

} // namespace routewright::ui
