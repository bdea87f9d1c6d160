#pragma once

#include "ui/document/loader.h"
#include "ui/solve/solve_runner.h"
#include "ui/window/project_keeper.h"

#include <QMainWindow>
#include <QUrl>

class QStackedWidget;

namespace routewright::ui {

class Exporter;
class Importer;
class PlanActions;
class SolveBar;
class StartPage;
class Workspace;

/// Puts the start page, the workspace, the menus and the tool bar together.
class MainWindow : public QMainWindow {
    Q_OBJECT

public:
    /// With an empty `tileServer`, the window makes no network request at all.
    explicit MainWindow(QUrl tileServer = {});
    ~MainWindow() override;
    Q_DISABLE_COPY_MOVE(MainWindow)

    /// Returns at once. A spreadsheet gets a preview. If other data has errors they are listed, and what is open stays.
    void open(const QString& path);

    void offerRecovery() { keeper_.offerRecovery(); }

    [[nodiscard]] Document& document() { return document_; }
    [[nodiscard]] const SolveRunner& runner() const { return runner_; }

protected:
    void closeEvent(QCloseEvent* event) override;
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;

private:
    void addFileActions();
    void addExportMenu(QMenu& file);
    void addPlanActions();
    void addViewActions();
    void addHelpActions();
    void connectParts();
    void askToOpen(bool folder);
    void showPage(QWidget* page);
    void updateTiles();

    QUrl tileServer_;
    Document document_;
    Loader loader_{document_};
    SolveRunner runner_{document_};
    ProjectKeeper keeper_{document_, loader_, runner_, this};
    bool mayClose_ = false;
    PlanActions* actions_;
    QStackedWidget* pages_;
    StartPage* startPage_;
    Workspace* workspace_;
    QToolBar* toolBar_;
    SolveBar* solveBar_;
    Exporter* exporter_;
    Importer* importer_;
};

} // namespace routewright::ui
