#include "ui/window/main_window.h"

#include "domain/names.h"
#include "ui/document/descriptions.h"
#include "ui/editing/map_editor.h"
#include "ui/editing/plan_actions.h"
#include "ui/help/help_window.h"
#include "ui/import/importer.h"
#include "ui/map/map_panel.h"
#include "ui/plans/plans_panel.h"
#include "ui/problems/problem_list.h"
#include "ui/roads/roads_bar.h"
#include "ui/start/start_page.h"
#include "ui/studies/what_if_panel.h"
#include "ui/tables/tables_panel.h"
#include "ui/widgets/roles.h"
#include "ui/widgets/toast.h"
#include "ui/window/exporter.h"
#include "ui/window/preferences.h"
#include "ui/window/progress_strip.h"
#include "ui/window/solve_bar.h"
#include "ui/window/workspace.h"

#include <QActionGroup>
#include <QApplication>
#include <QBoxLayout>
#include <QDropEvent>
#include <QFileDialog>
#include <QMenuBar>
#include <QMessageBox>
#include <QMimeData>
#include <QStackedWidget>
#include <QStatusBar>
#include <QStyleHints>
#include <QToolBar>
#include <QToolButton>

namespace routewright::ui {
namespace {

void showAbout(QWidget* parent) {
    auto* box = new QMessageBox(
        QMessageBox::NoIcon, MainWindow::tr("About Routewright"),
        MainWindow::tr("<h3>Routewright %1</h3><p>A route planner, under the MIT licence.</p>"
                       "<p>Base map: Natural Earth. Towns: GeoNames, CC BY 4.0.<br>"
                       "Streets: © OpenStreetMap contributors, ODbL.<br>Built with Qt, COIN-OR CBC and libosmium.</p>")
            .arg(QStringLiteral(ROUTEWRIGHT_VERSION)),
        QMessageBox::Close, parent);
    box->setAttribute(Qt::WA_DeleteOnClose);
    box->open();
}

QString droppedPath(const QMimeData& data) {
    return data.hasUrls() ? data.urls().constFirst().toLocalFile() : QString();
}

} // namespace

MainWindow::MainWindow(QUrl tileServer)
    : tileServer_(std::move(tileServer)),
      actions_(new PlanActions(document_, loader_, this)),
      pages_(new QStackedWidget),
      startPage_(new StartPage),
      workspace_(new Workspace(document_, loader_, runner_, *actions_)),
      toolBar_(addToolBar(tr("Tools"))),
      solveBar_(new SolveBar(document_, loader_, runner_)),
      exporter_(new Exporter(document_, this)),
      importer_(new Importer(document_, loader_, keeper_, this)) {
    setWindowIcon(QIcon(QStringLiteral(":/icons/routewright.svg")));
    setAcceptDrops(true);
    setContextMenuPolicy(Qt::NoContextMenu);
    toolBar_->setMovable(false);
    toolBar_->setIconSize({16, 16});
    pages_->addWidget(startPage_);
    pages_->addWidget(workspace_);
    auto* middle = new QVBoxLayout(new QWidget);
    middle->setContentsMargins({});
    middle->setSpacing(0);
    middle->addWidget(pages_, 1);
    middle->addWidget(new ProgressStrip(loader_.slowWork()));
    setCentralWidget(middle->parentWidget());
    statusBar()->setSizeGripEnabled(false);
    statusBar()->hide();
    addFileActions();
    addPlanActions();
    addViewActions();
    addHelpActions();
    connectParts();
    showPage(startPage_);
    if (!restoreGeometry(preferences::windowGeometry())) {
        resize(QSize(1366, 768).boundedTo(screen()->availableSize()));
    }
}

MainWindow::~MainWindow() {
    // The panels refer to the document and the runner, which as members would go before them.
    delete pages_;
    delete toolBar_;
    delete actions_;
}

void MainWindow::addFileActions() {
    QMenu* file = menuBar()->addMenu(tr("&File"));
    QAction* home = file->addAction(themedIcon(QStringLiteral("home")), tr("&Start page"), Qt::ALT | Qt::Key_Home, this,
                                    [this] { showPage(startPage_); });
    QAction* open = file->addAction(themedIcon(QStringLiteral("open")), tr("&Open…"), QKeySequence::Open, this,
                                    [this] { askToOpen(false); });
    file->addAction(tr("Open a &folder of tables…"), Qt::CTRL | Qt::SHIFT | Qt::Key_O, this,
                    [this] { askToOpen(true); });
    QAction* import = file->addAction(themedIcon(QStringLiteral("import")), tr("&Import a spreadsheet…"),
                                      Qt::CTRL | Qt::Key_I, importer_, &Importer::ask);
    file->addAction(tr("&Paste cells…"), QKeySequence::Paste, importer_, &Importer::paste)
        ->setObjectName(QStringLiteral("paste"));
    QMenu* templates = file->addMenu(tr("Save a &template workbook"));
    for (int model = 0; model < std::ssize(wordsFor<ModelKind>); ++model) {
        templates->addAction(modelTitle(static_cast<ModelKind>(model)) + u'…', this,
                             [this, model] { exporter_->askForTemplate(static_cast<ModelKind>(model)); });
    }
    file->addSeparator();
    QAction* save = file->addAction(themedIcon(QStringLiteral("save")), tr("Sa&ve"), QKeySequence::Save, this,
                                    [this] { keeper_.save(); });
    QAction* saveAs =
        file->addAction(tr("Save &as…"), Qt::CTRL | Qt::SHIFT | Qt::Key_S, this, [this] { keeper_.saveAs(); });
    QAction* exportCsv =
        file->addAction(themedIcon(QStringLiteral("export")), tr("&Export CSV…"), Qt::CTRL | Qt::Key_E, this,
                        [this] { exporter_->onceBrokenRulesAreKnown([this] { exporter_->askForFolder(); }); });
    addExportMenu(*file);
    file->addSeparator();
    file->addAction(tr("&Quit"), Qt::CTRL | Qt::Key_Q, this, &QWidget::close);

    home->setIconText(tr("Start"));
    open->setIconText(tr("Open"));
    exportCsv->setIconText(tr("Export CSV"));
    exportCsv->setObjectName(QStringLiteral("export"));
    import->setIconText(tr("Import"));
    save->setObjectName(QStringLiteral("save"));
    const auto enable = [this, exportCsv, save, saveAs] {
        exportCsv->setEnabled(document_.plan() != nullptr);
        save->setEnabled(document_.scenario() != nullptr);
        saveAs->setEnabled(save->isEnabled());
    };
    enable();
    connect(&document_, &Document::changed, exportCsv, enable);

    auto* gap = new QWidget;
    gap->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Preferred);
    toolBar_->addWidget(makeButton("", home));
    toolBar_->addWidget(makeButton("", open));
    toolBar_->addWidget(makeButton("", import));
    toolBar_->addWidget(makeButton("", save));
    for (QAction* action : {actions_->undoAction(), actions_->redoAction()}) {
        QToolButton* button = makeButton("", action);
        button->setToolButtonStyle(Qt::ToolButtonIconOnly);
        toolBar_->addWidget(button);
    }
    toolBar_->addSeparator();
    toolBar_->addWidget(solveBar_);
    toolBar_->addWidget(gap);
    toolBar_->addWidget(makeButton("outlined", exportCsv));
}

void MainWindow::addExportMenu(QMenu& file) {
    QMenu* menu = file.addMenu(tr("E&xport as"));
    menu->addAction(tr("CSV with &semicolons and decimal commas…"), this, [this] {
        exporter_->onceBrokenRulesAreKnown([this] { exporter_->askForFolder({.separator = ';', .decimalMark = ','}); });
    });
    for (const auto& [title, format] : {std::pair{tr("&Workbook…"), QStringLiteral("xlsx")},
                                        {tr("&Drivers' sheets (PDF)…"), QStringLiteral("pdf")},
                                        {tr("&GeoJSON…"), QStringLiteral("geojson")},
                                        {tr("GP&X…"), QStringLiteral("gpx")}}) {
        menu->addAction(title, this,
                        [this, format] {
                            exporter_->onceBrokenRulesAreKnown([this, format] { exporter_->askForFile(format); });
                        })
            ->setObjectName(format);
    }
    menu->addAction(tr("&Picture of the map…"), this,
                    [this] { exporter_->askForPicture(workspace_->mapPanel()->view()->grab().toImage()); })
        ->setObjectName(QStringLiteral("png"));
    menu->setEnabled(false);
    connect(&document_, &Document::changed, menu, [this, menu] { menu->setEnabled(document_.plan() != nullptr); });
}

void MainWindow::addPlanActions() {
    QMenu* edit = menuBar()->addMenu(tr("&Edit"));
    edit->addActions({actions_->undoAction(), actions_->redoAction()});
    edit->addSeparator();
    edit->addActions(actions_->onSelection());
    edit->addSeparator();
    edit->addActions(workspace_->roadsBar()->menuActions());
    QMenu* plan = menuBar()->addMenu(tr("&Plan"));
    plan->addActions({solveBar_->solveAction(), solveBar_->replanMenu()->menuAction(), solveBar_->likeAction(),
                      solveBar_->stopAction()});
    plan->addSeparator();
    plan->addActions({workspace_->plansPanel()->keepAction(), workspace_->plansPanel()->loadAction()});
    // Nothing should change out of sight.
    connect(pages_, &QStackedWidget::currentChanged, this,
            [this, edit] { edit->menuAction()->setEnabled(pages_->currentWidget() == workspace_); });
    edit->menuAction()->setEnabled(false);
}

void MainWindow::addViewActions() {
    QMenu* view = menuBar()->addMenu(tr("&View"));
    view->addAction(tr("Show &everything"), Qt::CTRL | Qt::Key_0, workspace_->mapPanel()->view(), &maps::MapView::fit);
    view->addAction(tr("&Clear the selection"), Qt::Key_Escape, this, [this] {
        document_.select({});
        workspace_->mapEditor()->putToolAway();
    });
    view->addSeparator();
    QAction* streets = view->addAction(tr("&Street map from the internet"), this, [this](bool shows) {
        preferences::setShowsStreets(shows);
        updateTiles();
    });
    streets->setCheckable(true);
    streets->setEnabled(!tileServer_.isEmpty());
    streets->setChecked(streets->isEnabled() && preferences::showsStreets());
    view->addSeparator();
    auto* looks = new QActionGroup(this);
    for (const auto& [title, appearance] : {std::pair{tr("Follow the s&ystem"), Appearance::System},
                                            {tr("&Light"), Appearance::Light},
                                            {tr("&Dark"), Appearance::Dark}}) {
        QAction* action = looks->addAction(view->addAction(title, this, [appearance] {
            preferences::setAppearance(appearance);
            applyAppearance(appearance);
        }));
        action->setCheckable(true);
        action->setChecked(appearance == preferences::appearance());
    }
    connect(QApplication::styleHints(), &QStyleHints::colorSchemeChanged, this,
            [] { applyAppearance(preferences::appearance()); });
}

void MainWindow::addHelpActions() {
    QMenu* help = menuBar()->addMenu(tr("&Help"));
    help->addAction(tr("&Manual"), Qt::Key_F1, this, [this] { HelpWindow::of(this)->present(); });
    help->addAction(tr("&Keys"), this,
                    [this] { HelpWindow::of(this)->present(QStringLiteral("docs/window.md#keys")); });
    help->addSeparator();
    help->addAction(tr("&About Routewright"), this, [this] { showAbout(this); });
}

void MainWindow::connectParts() {
    connect(startPage_, &StartPage::sampleChosen, this, [this](const QString& path, const QString& title) {
        keeper_.whenSafe([this, path, title] { loader_.open(path, title); });
    });
    connect(startPage_, &StartPage::importWanted, importer_, &Importer::ask);
    connect(startPage_, &StartPage::recentChosen, this, &MainWindow::open);
    connect(startPage_, &StartPage::folderWanted, this, [this] { askToOpen(true); });
    connect(startPage_, &StartPage::fileWanted, this, [this] { askToOpen(false); });
    connect(startPage_, &StartPage::returnWanted, this, [this] { showPage(workspace_); });
    connect(&loader_, &Loader::busyChanged, this, [this](bool busy) {
        busy ? setCursor(Qt::BusyCursor) : unsetCursor();
        // An edit is made from the plan of its moment, and would hide a better one that arrives before it is done.
        if (loader_.isEditing()) {
            runner_.keepResults();
        }
    });
    connect(&loader_, &Loader::opened, this, [this] {
        showPage(workspace_);
        workspace_->mapPanel()->view()->setFocus();
        updateTiles();
    });
    connect(&loader_, &Loader::openFailed, this, [this](const QString& path, const Problems& problems) {
        const auto errors = std::ranges::count(problems, Severity::Error, &Problem::severity);
        showProblemsDialog(this,
                           tr("%1 was not opened: it has %2")
                               .arg(QFileInfo(path).fileName(), countText(errors, tr("error"), tr("errors"))),
                           tr("Nothing has changed. Correct the files, then open them again."), problems);
    });
    connect(&loader_, &Loader::questionsRaised, importer_, &Importer::askAbout);
    connect(importer_, &Importer::joined, this, [this] { showPage(workspace_); });
    connect(workspace_->whatIfPanel(), &WhatIfPanel::exportWanted, exporter_, &Exporter::askForTable);
    connect(&loader_, &Loader::editRefused, this, [this](const QString& step, const Problem& problem) {
        showProblemsDialog(this, tr("Not done: %1").arg(step), tr("Nothing has changed."), {problem});
    });
    keeper_.watchCells([this] { return workspace_->tablesPanel()->hasPendingCells(); });
    connect(&keeper_, &ProjectKeeper::autosaveFailed, this, [this](const Problem& problem) {
        statusBar()->showMessage(tr("No recovery copy could be kept, so save often. %1").arg(toQt(describe(problem))));
    });
    connect(&runner_, &SolveRunner::failed, this, [this](const Problems& problems) {
        showProblemsDialog(this, tr("The solve did not finish"), tr("Your data is unchanged."), problems);
    });
    auto* toast = new Toast(this);
    const auto tell = [toast](const QString& path) { toast->tell(tr("Wrote to %1").arg(path)); };
    connect(exporter_, &Exporter::exported, this, tell);
    connect(&keeper_, &ProjectKeeper::saved, this, [this, toast, tell](const QString& path) {
        startPage_->setOpenTitle(document_.title());
        workspace_->tablesPanel()->hasPendingCells() ? toast->tell(tr("Wrote to %1, without the red cells").arg(path))
                                                     : tell(path);
    });
    connect(&runner_, &SolveRunner::ended, this, [toast](const SolveRunner::Task& task) {
        if (!task.ownsTheScreen) {
            toast->tell(tr("“%1” has ended. Its plan is kept under Plans.").arg(task.title));
        }
    });
    connect(statusBar(), &QStatusBar::messageChanged, this,
            [this](const QString& message) { statusBar()->setVisible(!message.isEmpty()); });
}

void MainWindow::open(const QString& path) {
    const QFileInfo info(QDir::cleanPath(QFileInfo(path).absoluteFilePath()));
    if (Importer::takes(info.filePath())) {
        importer_->importFile(info.filePath());
    } else {
        keeper_.whenSafe([this, info] { loader_.open(info.filePath(), info.fileName()); });
    }
}

void MainWindow::askToOpen(bool folder) {
    auto* dialog = new QFileDialog(this,
                                   folder ? tr("Open the folder with your CSV tables")
                                          : tr("Open a project, a spreadsheet or a benchmark file"),
                                   QFileInfo(preferences::recentPaths().value(0, QDir::homePath() + u'/')).path());
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setFileMode(folder ? QFileDialog::Directory : QFileDialog::ExistingFile);
    connect(dialog, &QFileDialog::fileSelected, this, &MainWindow::open);
    dialog->open();
}

void MainWindow::showPage(QWidget* page) {
    startPage_->setRecent(preferences::recentPaths());
    startPage_->setOpenTitle(document_.title());
    // The tool bar comes first, because the map is painted anew at each size that it is shown in.
    toolBar_->setVisible(page == workspace_);
    pages_->setCurrentWidget(page);
}

void MainWindow::updateTiles() {
    const bool wanted = preferences::showsStreets() && document_.scenario() && !document_.scenario()->planar;
    workspace_->mapPanel()->view()->setTileServer(wanted ? tileServer_ : QUrl());
}

void MainWindow::closeEvent(QCloseEvent* event) {
    if (!mayClose_ && keeper_.hasUnsavedWork()) {
        event->ignore();
        keeper_.whenSafe([this] {
            mayClose_ = true;
            close();
        });
        return;
    }
    runner_.stop();
    preferences::setWindowGeometry(saveGeometry());
    QMainWindow::closeEvent(event);
}

void MainWindow::dragEnterEvent(QDragEnterEvent* event) {
    event->setAccepted(!droppedPath(*event->mimeData()).isEmpty());
}

void MainWindow::dropEvent(QDropEvent* event) {
    open(droppedPath(*event->mimeData()));
}

} // namespace routewright::ui
