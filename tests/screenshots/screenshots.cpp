#include "tests/ui/editing_fixture.h"
#include "ui/plans/compare_dialog.h"
#include "ui/roads/traffic_dialog.h"
#include "ui/studies/study_chart.h"
#include "ui/studies/what_if_panel.h"

#include <QScreen>
#include <QSlider>
#include <QSplitter>

#include <ranges>

using namespace routewright;
using namespace routewright::testing;

/// Works the real window as the manual describes, and saves its pictures. tools/screenshots runs it.
class Screenshots : public EditingFixture {
    Q_OBJECT

    static constexpr int longPatience = 180'000;

    void fillTheScreen() {
        window_->setGeometry(window_->screen()->geometry());
        QTest::qWait(200);
    }

    void solveFor(int seconds) {
        find<QComboBox>("effort")->setCurrentIndex(find<QComboBox>("effort")->findData(seconds));
        press("solve");
        QTRY_VERIFY_WITH_TIMEOUT(document().plan() && !window_->runner().isRunning(), longPatience);
    }

    void solveSample(const QString& name, int seconds = 10) {
        fillTheScreen();
        openSample(name);
        solveFor(seconds);
    }

    /// Of the whole screen, unless a widget is given, so that menus are in it.
    void save(const QString& name, QWidget* widget = nullptr) {
        QTest::qWait(1000);
        const QPixmap picture = widget != nullptr ? widget->grab() : window_->screen()->grabWindow();
        QVERIFY(picture.save(QDir(qEnvironmentVariable("ROUTEWRIGHT_PICTURES")).filePath(name + ".png")));
    }

    void raiseTheTabsTo(int height) {
        auto* splitter = qobject_cast<QSplitter*>(find<QTabWidget>()->parentWidget());
        splitter->setSizes({splitter->height() - height, height});
        QTest::qWait(200);
        find<maps::MapView>()->fit();
    }

    int jobIn(std::string_view town) {
        const auto job = std::ranges::find(scenario().jobs, town, &Job::name);
        return static_cast<int>(job - scenario().jobs.begin());
    }

    /// Halfway along the legs of other routes that end nearest to the job.
    std::vector<QPoint> legsNear(int job) {
        std::vector<int> others;
        std::ranges::copy_if(std::views::iota(0, static_cast<int>(scenario().jobs.size())), std::back_inserter(others),
                             [&](int other) { return plan().jobs[other].route != plan().jobs[job].route; });
        std::ranges::sort(others, {},
                          [&](int other) { return (pixelOfJob(other) - pixelOfJob(job)).manhattanLength(); });
        std::vector<QPoint> legs;
        for (const int other : others | std::views::take(8)) {
            const ShownPlan::Whereabouts at = plan().jobs[other];
            const int before = plan().audit.routes[at.route].events[at.event - 1].place;
            legs.push_back((pixelOfJob(other) + pixelOf(before).toPoint()) / 2);
        }
        return legs;
    }

    QString noteOver(QPoint target) {
        mouse(QTest::MouseMove, map(), target);
        QTest::qWait(300);
        return find<QLabel>("dropTip")->text();
    }

private slots:
    void planningDay() {
        solveSample("dutch-wholesale", 30);
        save("window");
        document().keep("Morning", document().plan());

        const int shop = jobIn("Zutphen");
        lift(map(), pixelOfJob(shop));
        const QPoint target = std::ranges::min(legsNear(shop), {}, [&](QPoint leg) {
            const QString note = noteOver(leg);
            return std::pair(!note.contains("late"), note.size());
        });
        QVERIFY(noteOver(target).contains("late"));
        save("day-drag");
        dropOn(map(), target);
        key(Qt::Key_K, Qt::ControlModifier);

        press("addTool");
        mouse(QTest::MouseClick, map(), find<maps::MapView>()->pixelOf({5.2, 51.55}).toPoint());
        settle();
        key(Qt::Key_Escape);
        chooseOnMap(pixelOfJob(jobIn("Breda")), "absent");
        activate();
        key(Qt::Key_Escape);
        showTab("Problems");
        QTimer::singleShot(0, this, [this] {
            save("day-replan");
            choose("Keep each stop");
        });
        press("replan");
        QTRY_VERIFY_WITH_TIMEOUT(plan().plan.unserved.empty() && !window_->runner().isRunning(), longPatience);

        showTab("Plans");
        const int last = find<QTableView>("plans")->model()->rowCount() - 1;
        QCOMPARE(cell("plans", last, 0), "Morning");
        clickRow("plans", last);
        press("comparePlans");
        QTRY_VERIFY(find<CompareDialog>() != nullptr);
        save("day-compare", find<CompareDialog>());
    }

    void deliveryDay() {
        solveSample("zurich-food");
        showTab("Fleet");
        raiseTheTabsTo(240);
        save("delivery-day");
    }

    void longhaul() {
        solveSample("midwest-long-haul");
        const std::vector<RouteFigures>& routes = plan().audit.routes;
        const auto route =
            std::ranges::find_if(routes, [](const RouteFigures& one) { return one.recharges > 1 && one.layovers > 0; });
        QVERIFY(route != routes.end());
        document().select(Subject::ofRoute(static_cast<int>(route - routes.begin())));
        save("longhaul");
    }

    void consistent() {
        solveSample("boston-parcel-week");
        showTab("Week");
        clickRow("weekDrivers", 2);
        find<maps::MapView>()->fit();
        save("consistent");
    }

    void rounds() {
        solveSample("lyon-vending-rounds");
        showTab("Week");
        raiseTheTabsTo(300);
        document().setDay(Document::allDays);
        find<maps::MapView>()->fit();
        save("rounds");
    }

    void crowd() {
        solveSample("berlin-crowd");
        save("crowd");
        showTab("What if");
        raiseTheTabsTo(340);
        find<QComboBox>("studySeconds")->setCurrentIndex(find<QComboBox>("studySeconds")->findData(5));
        press("runStudy");
        QTRY_VERIFY_WITH_TIMEOUT(find<WhatIfPanel>()->runner().isRunning(), patience);
        QTRY_VERIFY_WITH_TIMEOUT(!find<WhatIfPanel>()->runner().isRunning(), longPatience);
        save("what-if");
    }

    void flexible() {
        solveSample("belgian-appointments");
        save("flexible");
    }

    void dispatch() {
        solveSample("madrid-lunch-peak");
        showTab("Waves");
        auto* moment = find<QSlider>("moment");
        moment->setValue(moment->minimum() + ((moment->maximum() - moment->minimum()) * 2 / 5));
        save("dispatch");
    }

    void roads() {
        fillTheScreen();
        window_->open(QString::fromStdString(sourcePath("resources/samples/helsinki-streets")));
        QTRY_VERIFY_WITH_TIMEOUT(document().scenario(), patience);
        solveFor(10);
        save("roads");
    }

    void traffic() {
        solveSample("zurich-food", 5);
        find<QPushButton>("traffic")->click();
        save("traffic", find<TrafficDialog>());
    }
};

QTEST_MAIN(Screenshots)
#include "screenshots.moc"
