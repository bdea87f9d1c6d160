#pragma once

#include "maps/map_view.h"
#include "routewright/export.h"
#include "tests/support/scenarios.h"
#include "ui/document/descriptions.h"
#include "ui/map/scene_builder.h"
#include "ui/theme/theme.h"
#include "ui/timeline/timeline.h"
#include "ui/window/main_window.h"

#include <QAbstractItemModelTester>
#include <QComboBox>
#include <QDialogButtonBox>
#include <QFileDialog>
#include <QLabel>
#include <QLineEdit>
#include <QMessageBox>
#include <QPushButton>
#include <QQuickWidget>
#include <QTabBar>
#include <QTabWidget>
#include <QTableView>
#include <QTemporaryDir>
#include <QTest>
#include <QTextDocumentFragment>
#include <QToolButton>

#include <algorithm>

namespace routewright::testing {

using namespace ui;

inline constexpr int patience = 20'000;

/// A new window for each test, and the ways in which a user works it.
class WindowFixture : public QObject {
    Q_OBJECT

protected:
    QTemporaryDir scratch_;
    std::unique_ptr<MainWindow> window_;

    template <class Widget>
    Widget* find(const QString& name = {}) {
        return name.isEmpty() ? window_->findChild<Widget*>() : window_->findChild<Widget*>(name);
    }

    Document& document() { return window_->document(); }

    void press(const QString& action) {
        const QList<QToolButton*> buttons = window_->findChildren<QToolButton*>();
        const auto button = std::ranges::find(buttons, find<QAction>(action), &QToolButton::defaultAction);
        QVERIFY(button != buttons.end() && (*button)->isVisible() && (*button)->isEnabled());
        QTest::mouseClick(*button, Qt::LeftButton);
    }

    void clickRow(const QString& list, int row) {
        auto* view = find<QTableView>(list);
        QTRY_VERIFY(view->isVisible());
        QTest::mouseClick(view->viewport(), Qt::LeftButton, {}, {60, view->rowViewportPosition(row) + 8});
    }

    QString cell(const QString& list, int row, int column) {
        return find<QTableView>(list)->model()->index(row, column).data().toString();
    }

    /// If the window is asking about unsaved work.
    void answer(QMessageBox::StandardButton button) {
        for (const QMessageBox* question : window_->findChildren<QMessageBox*>("unsaved")) {
            if (question->isVisible()) {
                QTest::mouseClick(question->button(button), Qt::LeftButton);
            }
        }
    }

    /// In the file dialog that is open or about to be.
    void pickFile(const QString& path) {
        QTRY_VERIFY(find<QFileDialog>() != nullptr);
        auto* dialog = find<QFileDialog>();
        QVERIFY(QTest::qWaitForWindowActive(dialog));
        dialog->findChild<QLineEdit*>("fileNameEdit")->setText(path);
        const bool saves = dialog->acceptMode() == QFileDialog::AcceptSave;
        QTest::mouseClick(
            dialog->findChild<QDialogButtonBox*>()->button(saves ? QDialogButtonBox::Save : QDialogButtonBox::Open),
            Qt::LeftButton);
    }

    /// And then waits until that has been written.
    void chooseFile(const QString& path) {
        pickFile(path);
        QTRY_VERIFY_WITH_TIMEOUT(find<QLabel>("toast")->text().contains(path) && find<QFileDialog>() == nullptr,
                                 patience);
    }

    void openSample(const QString& name) {
        QTest::mouseClick(find<QAbstractButton>(name), Qt::LeftButton);
        QTRY_VERIFY_WITH_TIMEOUT(document().scenario(), patience);
    }

    void openLargeScenario() {
        window_->open(QString::fromStdString(sourcePath("resources/samples/french-parcels")));
        QTRY_VERIFY_WITH_TIMEOUT(document().scenario(), patience);
    }

    void openTables(const QString& name, const Csv& csv) {
        writeFolder(scratch_.filePath(name).toStdString(), csv);
        window_->open(scratch_.filePath(name));
        answer(QMessageBox::Discard);
        QTRY_VERIFY_WITH_TIMEOUT(document().title() == name || find<QDialog>("problemsDialog") != nullptr, patience);
    }

    void solveAndStop() {
        auto* effort = find<QComboBox>("effort");
        effort->setCurrentIndex(effort->count() - 1);
        press("solve");
        QTRY_VERIFY_WITH_TIMEOUT(window_->runner().history().size() >= 2, patience);
        const double shown = document().plan()->plan.objective;
        press("stop");
        QTRY_VERIFY_WITH_TIMEOUT(!window_->runner().isRunning(), patience);
        QVERIFY(document().plan()->plan.objective <= shown || !document().plan()->plan.unserved.empty());
    }

    void solveToTheEnd() {
        press("solve");
        QTRY_VERIFY_WITH_TIMEOUT(document().plan() && !document().isPlanOutdated() && !window_->runner().isRunning(),
                                 patience);
    }

    QPointF pixelOf(int place) {
        const Position position = document().scenario()->places[place].position;
        return find<maps::MapView>()->pixelOf({position.x, position.y});
    }

    /// Clicks along the route's legs until one is hit where no stop or other route lies on top.
    void clickRouteOnMap(int route) {
        const std::vector<EventFigures> events = document().plan()->audit.routes[route].events;
        for (size_t leg = 1; leg < events.size() && document().selection() != Subject::ofRoute(route); ++leg) {
            const QPointF middle = (pixelOf(events[leg - 1].place) + pixelOf(events[leg].place)) / 2;
            QTest::mouseClick(find<QQuickWidget>(), Qt::LeftButton, {}, middle.toPoint(), 600);
        }
    }

    void exportTo(const QString& folder) {
        QVERIFY(QDir().mkpath(folder));
        press("export");
        chooseFile(folder);
    }

private slots:
    void initTestCase() {
        qputenv("XDG_CONFIG_HOME", scratch_.filePath("config").toUtf8());
        qputenv("XDG_CACHE_HOME", scratch_.filePath("cache").toUtf8());
        qputenv("XDG_DATA_HOME", scratch_.filePath("data").toUtf8());
        QCoreApplication::setOrganizationName("Routewright");
        QCoreApplication::setAttribute(Qt::AA_DontUseNativeDialogs);
        applyAppearance(Appearance::Light);
    }

    void init() {
        window_ = std::make_unique<MainWindow>();
        window_->resize(1366, 700);
        window_->show();
        // A virtual screen has no window manager to do it.
        QVERIFY(QTest::qWaitForWindowExposed(window_.get()));
        window_->activateWindow();
        QVERIFY(QTest::qWaitForWindowActive(window_.get()));
        for (const QTableView* view : window_->findChildren<QTableView*>()) {
            new QAbstractItemModelTester(view->model(), view->model());
        }
    }

    void cleanup() { window_.reset(); }
};

} // namespace routewright::testing
