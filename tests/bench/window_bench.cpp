// Works the window on 10,000 stops while a solve runs, and prints the frame rate and each step's longest block.

#include "tests/support/scenarios.h"
#include "ui/map/map_panel.h"
#include "ui/theme/theme.h"
#include "ui/window/main_window.h"

#include <QApplication>
#include <QClipboard>
#include <QComboBox>
#include <QLineEdit>
#include <QQuickWidget>
#include <QTabWidget>
#include <QTableView>
#include <QTemporaryDir>
#include <QTest>

#include <fmt/format.h>

#include <random>

using namespace routewright;
using namespace routewright::ui;

namespace {

testing::Csv tenThousandStops() {
    testing::Csv csv{.depots = "id,lat,lon\nD,51,5\n",
                     .customers = "id,name,lat,lon,demand,service\n",
                     .drivers = "id,count,capacity\nvan,400,200\n"};
    std::mt19937 random(1);
    std::uniform_real_distribution<double> offset(-0.5, 0.5);
    for (int job = 0; job < 10'000; ++job) {
        const double latitude = 51 + offset(random);
        csv.customers += fmt::format("C{0},Customer {0},{1:.5f},{2:.5f},{3},5\n", job, latitude,
                                     5 + (1.6 * offset(random)), 1 + (job % 9));
    }
    return csv;
}

class Bench : public QObject {
public:
    explicit Bench(QString folder) : folder_(std::move(folder)) {
        window_.resize(1366, 768);
        window_.show();
        map_->installEventFilter(this);
        heartbeat_.setTimerType(Qt::PreciseTimer);
        connect(&heartbeat_, &QTimer::timeout, this, [this] { longest_ = std::max(longest_, sinceBeat_.restart()); });
        heartbeat_.start(1);
    }

    void run() {
        step("open", [&] { window_.open(folder_); }, [&] { return document().scenario() != nullptr; });
        find<QComboBox>("effort")->setCurrentIndex(4);
        step("first plan", [&] { trigger("solve"); }, [&] { return document().plan() != nullptr; });
        step("plan updates", [] { wait(3000); });
        for (const double zoom : {1, 3, 3}) {
            find<maps::MapView>()->zoomBy(zoom);
            pan();
        }
        step("select a stop", [&] { document().select({.row = 5000}); });
        dragAStop();
        step("pin", [&] { trigger("pin"); });
        step("take off", [&] { trigger("unassign"); });
        step("best place", [&] { trigger("placeBest"); });
        step("undo", [&] { trigger("undo"); });
        workTheTable();
        showTab("What if");
        showTab("Plans");
        step("compare", [&] { trigger("comparePlans"); });
        fmt::println("The solve {} running.", window_.runner().isRunning() ? "was still" : "was NOT");
    }

protected:
    bool eventFilter(QObject* /*watched*/, QEvent* event) override {
        frames_ += event->type() == QEvent::Paint ? 1 : 0;
        return false;
    }

private:
    template <class Widget>
    Widget* find(const QString& name = {}) {
        return name.isEmpty() ? window_.findChild<Widget*>() : window_.findChild<Widget*>(name);
    }
    Document& document() { return window_.document(); }
    void trigger(const char* action) { find<QAction>(action)->trigger(); }

    static void wait(int milliseconds) {
        QEventLoop loop;
        QTimer::singleShot(milliseconds, &loop, &QEventLoop::quit);
        loop.exec();
    }

    /// It lasts until `isDone`, any edit that it began, and the painting that follows.
    void step(const std::string& name, const std::function<void()>& act, const std::function<bool()>& isDone = {}) {
        longest_ = 0;
        sinceBeat_.start();
        act();
        while (window_.cursor().shape() == Qt::BusyCursor || (isDone && !isDone())) {
            wait(5);
        }
        wait(400);
        fmt::println("{:16} longest block {:4} ms", name, longest_);
    }

    void mouse(QTest::MouseAction action, QPoint point, Qt::MouseButton button = Qt::LeftButton) {
        QTest::mouseEvent(action, window_.windowHandle(), action == QTest::MouseMove ? Qt::NoButton : button, {},
                          map_->mapTo(&window_, point));
    }

    void pan() {
        double rate = 0;
        step("pan", [&] {
            const QPoint middle = map_->rect().center();
            mouse(QTest::MousePress, middle, Qt::MiddleButton);
            QElapsedTimer clock;
            clock.start();
            frames_ = 0;
            for (; clock.elapsed() < 5000; wait(2)) {
                const double turn = static_cast<double>(clock.elapsed()) / 250;
                mouse(QTest::MouseMove, middle + QPointF(100 * std::sin(turn), 100 * (1 - std::cos(turn))).toPoint());
            }
            rate = frames_ / 5.0;
            mouse(QTest::MouseRelease, middle, Qt::MiddleButton);
        });
        fmt::println("{:16} {:.0f} frames a second", "", rate);
    }

    void dragAStop() {
        step("drag a stop", [&] {
            const QPoint from =
                find<maps::MapView>()
                    ->pixelOf(pointOf(*document().scenario(), document().scenario()->jobs[5000].delivery.place))
                    .toPoint();
            mouse(QTest::MousePress, from);
            for (int pixels = 0; pixels <= 100; pixels += 4, wait(20)) {
                mouse(QTest::MouseMove, from + QPoint(pixels, 0));
            }
            mouse(QTest::MouseRelease, from + QPoint(100, 0));
        });
        if (document().plan()->origin != PlanOrigin::Edited) {
            fmt::println("The drag moved NO stop.");
        }
    }

    void showTab(const QString& title) {
        auto* tabs = find<QTabWidget>();
        for (int tab = 0; tab < tabs->count(); ++tab) {
            if (tabs->tabText(tab) == title) {
                step(title.toStdString(), [&] { tabs->setCurrentIndex(tab); });
            }
        }
    }

    void workTheTable() {
        showTab("Tables");
        auto* table = find<QTableView>("table");
        step("sort", [&] { table->sortByColumn(3, Qt::DescendingOrder); });
        step("search", [&] { find<QLineEdit>("search")->setText("77"); });
        step("filter", [&] { find<QLineEdit>("search")->setText("demand > 1"); });
        step("edit a cell", [&] { table->model()->setData(table->model()->index(0, 6), "3"); });
        step("select a column", [&] { table->selectColumn(7); });
        step("copy", [&] { QTest::keyClick(table, Qt::Key_C, Qt::ControlModifier); });
        QApplication::clipboard()->setText("6");
        step("paste", [&] { QTest::keyClick(table, Qt::Key_V, Qt::ControlModifier); });
        step("delete a row", [&] {
            document().select({.row = 7});
            trigger("delete");
        });
    }

    QString folder_;
    MainWindow window_;
    QQuickWidget* map_ = find<QQuickWidget>();
    QTimer heartbeat_;
    QElapsedTimer sinceBeat_;
    qint64 longest_ = 0;
    int frames_ = 0;
};

} // namespace

int main(int argc, char** argv) {
    const QTemporaryDir scratch;
    for (const char* name : {"XDG_CONFIG_HOME", "XDG_CACHE_HOME", "XDG_DATA_HOME"}) {
        qputenv(name, scratch.filePath(name).toUtf8());
    }
    qputenv("QT_QUICK_BACKEND", "software");
    const QApplication application(argc, argv);
    applyAppearance(Appearance::Light);
    testing::writeFolder(scratch.filePath("stops").toStdString(), tenThousandStops());
    Bench(scratch.filePath("stops")).run();
}
