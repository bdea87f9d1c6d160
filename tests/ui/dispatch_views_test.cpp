#include "tests/ui/window_fixture.h"
#include "ui/document/projects.h"
#include "ui/waves/bar_chart.h"

#include <QSlider>

using namespace routewright;
using namespace routewright::testing;

class DispatchViewsTest : public WindowFixture {
    Q_OBJECT

    static Csv twoWaves() {
        const std::string orders = "id,x,y,day,ordered_at\nA,8,0,1,10:00\nB,8,1,1,9:50\nC,-9,0,1,10:02\n";
        return {.customers = orders,
                .drivers = "id,count\nrider,2\n",
                .settings = "key,value\nmodel,dispatch\nfirst_wave,10:00\nwave_interval,10\nthird_party_weight,10\n",
                .history = orders};
    }

private slots:
    void playsADayOfWavesAndComparesThePolicies() {
        openTables("waves", twoWaves());
        QVERIFY(find<QComboBox>("policy")->isVisible() && find<QLineEdit>("wave_interval")->isVisible());
        find<QComboBox>("policy")->setCurrentIndex(std::to_underlying(Policy::Myopic));
        solveToTheEnd();
        QVERIFY(window_->minimumSizeHint().width() <= 1366 && window_->minimumSizeHint().height() <= 700);
        auto* riders = find<BarChart>("ridersByWave");
        QVERIFY(riders->isVisible());
        QCOMPARE(riders->bars().back().values, (std::vector{2, 0, 0, 1}));
        QCOMPARE(find<BarChart>("deliveryTimes")->bars()[8].values, std::vector{2});

        find<QSlider>("moment")->setValue(604);
        QCOMPARE(find<QLabel>("orderStates")->text(), "1 waiting · 2 riding · 0 delivered");
        QTest::mouseClick(find<QQuickWidget>(), Qt::LeftButton, {}, find<maps::MapView>()->pixelOf({4, 0}).toPoint());
        QVERIFY(document().selection() == Subject::ofRoute(0));
        QTest::mouseClick(riders, Qt::LeftButton, {}, riders->slotOf(1).center().toPoint());
        QCOMPARE(find<QLabel>("orderStates")->text(), "0 waiting · 1 riding · 2 delivered");
        press("play");
        QTRY_VERIFY_WITH_TIMEOUT(document().moment() > 611, patience);
        press("allTrips");
        QTest::qWait(100);
        QVERIFY(!document().moment());

        find<QTabWidget>()->setCurrentWidget(find<QTableView>("policies")->parentWidget());
        QCOMPARE(cell("policies", 0, 1) + cell("policies", 1, 1), "205");
        QTest::mouseClick(find<QPushButton>("compare"), Qt::LeftButton);
        QTRY_COMPARE_WITH_TIMEOUT(cell("policies", 3, 1), "26", patience);
        QCOMPARE(cell("policies", 0, 2) + " " + cell("policies", 1, 2), "Best +688.7%");
        clickRow("policies", 0);
        QCOMPARE(find<QLabel>("headline")->text(), "26");
    }

    void decidesWavesLive() {
        openTables("live", twoWaves());
        QTest::mouseClick(find<QPushButton>("live"), Qt::LeftButton);
        const auto decide = [&] {
            QTest::mouseClick(find<QPushButton>("decide"), Qt::LeftButton);
            QTRY_VERIFY_WITH_TIMEOUT(find<QPushButton>("send")->isEnabled(), patience);
        };
        const auto state = [&] { return find<QLabel>("liveState")->text(); };
        QCOMPARE(find<QComboBox>("liveWave")->currentIndex(), 1);
        QTest::keyClick(find<QComboBox>("liveWave"), Qt::Key_Up);
        decide();
        QVERIFY2(state().startsWith("Send 1 of 2 riders"), qPrintable(state()));
        QTest::mouseClick(find<QPushButton>("send"), Qt::LeftButton);
        QCOMPARE(cell("returns", 0, 1) + find<QComboBox>("liveWave")->currentText(), "10:17:0410:10 · 1 order");

        QAbstractItemModel* returns = find<QTableView>("returns")->model();
        returns->setData(returns->index(1, 1), "12");
        QVERIFY2(state().startsWith("rider #2") && state().contains("is not a time"), qPrintable(state()));
        returns->setData(returns->index(1, 1), "10:11");
        decide();
        QVERIFY2(state().startsWith("Send 0 of 0 riders at the depot. Hire 1."), qPrintable(state()));
        QVERIFY(!document().plan());
    }

    void opensAVersion1PlanThatBreaksLimitsAsBroken() {
        Project project = readProject(sourcePath("tests/data/version-1-dispatch.routewright")).value_or(Project());
        const ShownPlanPtr shown = contentsOf(project, "").work.plan;
        QVERIFY(shown && !shown->plan.bound && shown->plan.status == Status::Feasible);
        QCOMPARE(orderOf(shown->plan.routes.at(0)), "store sofa wine dinner flowers store");
        for (const char* rule : {"volume_capacity", "skills", "window", "pickup"}) {
            QVERIFY2(std::ranges::contains(shown->audit.violations, rule, &Violation::rule), rule);
        }
        // As if its trip had been moved to the next wave by hand.
        for (Event& event : project.plans.back().plan.routes.at(0).events) {
            event.start = event.end += 15;
        }
        const ShownPlanPtr moved = contentsOf(project, "").work.plan;
        QVERIFY(moved);
        QCOMPARE(moved->plan.objective, 30 + (4 * 15));
    }

    void keepsAPostponedOrderForTheNextLiveWave() {
        openTables("postponed", {.customers = "id,x,y,demand\nA,4,0,1\nB,5,0,1\n",
                                 .drivers = "id,capacity\nrider,1\n",
                                 .settings = "key,value\nmodel,dispatch\nfirst_wave,10:00\nwave_interval,10\n"});
        QVERIFY(find<QComboBox>("postponing")->isVisible());
        solveToTheEnd();
        find<QSlider>("moment")->setValue(605);
        QCOMPARE(find<QLabel>("orderStates")->text(), "1 waiting · 0 riding · 1 delivered");

        QTest::mouseClick(find<QPushButton>("live"), Qt::LeftButton);
        for (const auto& [wave, state] : {std::pair{"10:00 · 2 orders", "Keep 1 order for a later wave."},
                                          {"10:10 · 0 orders, and 1 waiting", "Delivery takes 15 min"}}) {
            QCOMPARE(find<QComboBox>("liveWave")->currentText(), wave);
            QTest::mouseClick(find<QPushButton>("decide"), Qt::LeftButton);
            QTRY_VERIFY_WITH_TIMEOUT(find<QPushButton>("send")->isEnabled(), patience);
            QVERIFY2(find<QLabel>("liveState")->text().contains(state), qPrintable(find<QLabel>("liveState")->text()));
            QTest::mouseClick(find<QPushButton>("send"), Qt::LeftButton);
        }
        QCOMPARE(cell("returns", 0, 1), "10:20");
    }
};

QTEST_MAIN(DispatchViewsTest)
#include "dispatch_views_test.moc"
