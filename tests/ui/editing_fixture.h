#pragma once

#include "tests/ui/window_fixture.h"
#include "ui/timeline/timeline.h"

#include <QMenu>
#include <QTabWidget>

namespace routewright::testing {

/// Two vans for two jobs each. The best plan sends one east and one west, for 72.
inline const Csv eastAndWest{.customers =
                                 "id,x,y,demand,carrier_cost\nE1,8,6,1,\nE2,16,0,1,\nW1,-8,6,1,\nW2,-16,0,1,100\n",
                             .drivers = "id,count,capacity,cost_per_distance\nvan,2,2,1\n",
                             .settings = "key,value\nspeed,60\n"};

/// The ways in which a user changes data and plans.
class EditingFixture : public WindowFixture {
    Q_OBJECT

protected:
    const Scenario& scenario() { return *document().scenario(); }
    const ShownPlan& plan() { return *document().plan(); }
    QWidget* map() { return find<QQuickWidget>(); }
    QPoint pixelOfJob(int job) { return pixelOf(scenario().jobs[job].delivery.place).toPoint(); }
    QString routeOf(int job) {
        return plan().jobs[job].route < 0 ? QString() : orderOf(plan().plan.routes[plan().jobs[job].route]);
    }
    QString column(std::string_view heading, TableKind kind = TableKind::Customers) {
        return columnOf(*scenario().tables.find(kind), heading);
    }

    void openSolved(const Csv& csv) {
        openTables("data", csv);
        solveToTheEnd();
    }

    void settle() { QTRY_VERIFY_WITH_TIMEOUT(window_->cursor().shape() != Qt::BusyCursor, patience); }

    void showTab(const QString& title) {
        QTabBar* bar = find<QTabWidget>()->tabBar();
        for (int tab = 0; tab < bar->count(); ++tab) {
            if (bar->tabText(tab).startsWith(title)) {
                QTest::mouseClick(bar, Qt::LeftButton, {}, bar->tabRect(tab).center());
            }
        }
    }

    void key(Qt::Key pressed, Qt::KeyboardModifiers modifiers = {}) {
        QTest::keyClick(window_->windowHandle(), pressed, modifiers);
        settle();
    }

    void type(const QString& text) {
        for (const QChar letter : text) {
            QTest::keyClick(window_->windowHandle(), letter.toLatin1());
        }
    }

    /// Through the window, as the system delivers it.
    void mouse(QTest::MouseAction action, const QWidget* widget, QPoint point, Qt::KeyboardModifiers modifiers = {},
               Qt::MouseButton button = Qt::LeftButton) {
        QTest::mouseEvent(action, window_->windowHandle(), action == QTest::MouseMove ? Qt::NoButton : button,
                          modifiers, widget->mapTo(window_.get(), point));
    }

    void lift(const QWidget* widget, QPoint point) {
        mouse(QTest::MousePress, widget, point);
        mouse(QTest::MouseMove, widget, point + QPoint(12, 0));
    }

    void dropOn(const QWidget* widget, QPoint point) {
        mouse(QTest::MouseMove, widget, point);
        mouse(QTest::MouseRelease, widget, point);
        settle();
    }

    QPoint middleOf(const QTableView* view, int row, int column = 0) {
        return view->visualRect(view->model()->index(row, column)).center();
    }

    void clickCell(int row, int column, Qt::KeyboardModifiers modifiers = {}) {
        const auto* table = find<QTableView>("table");
        mouse(QTest::MouseClick, table->viewport(), middleOf(table, row, column), modifiers);
    }

    /// In the menu that is open, the entry whose text has these words.
    void choose(const QString& words) {
        QTRY_VERIFY(QApplication::activePopupWidget() != nullptr);
        auto* menu = qobject_cast<QMenu*>(QApplication::activePopupWidget());
        const QList<QAction*> all = menu->actions();
        const auto found =
            std::ranges::find_if(all, [&](const QAction* action) { return action->iconText().contains(words); });
        QVERIFY2(found != all.end(), qPrintable(words));

        QTest::mouseClick(menu, Qt::LeftButton, {}, menu->actionGeometry(*found).center());
        settle();
    }

    /// A button's menu blocks until it closes.
    void chooseFromButton(const QString& button, const QString& words) {
        // A menu takes no click until the pointer has been somewhere else.
        mouse(QTest::MouseMove, map(), {1, 1});
        QTimer::singleShot(0, this, [this, words] { choose(words); });
        press(button);
        settle();
    }

    void chooseOnMap(QPoint point, const QString& words) {
        activate();
        mouse(QTest::MouseClick, map(), point, {}, Qt::RightButton);
        choose(words);
    }

    /// Without a window manager, nothing gives the focus back after a menu or a dialog.
    void activate() {
        window_->activateWindow();
        QVERIFY(QTest::qWaitForWindowActive(window_.get()));
    }
};

} // namespace routewright::testing
