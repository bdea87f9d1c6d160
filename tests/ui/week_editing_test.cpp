#include "tests/ui/editing_fixture.h"

#include <QHeaderView>

using namespace routewright;
using namespace routewright::testing;

namespace {

/// A goes with B on Monday and Thursday, and the truck takes C.
const Csv rounds{.customers = "id,x,y,demand,day_patterns,skills\nA,10,0,1,Mon+Thu|Tue+Fri,\nB,12,0,2,Mon+Thu,cold\n"
                              "C,-10,0,4,Tue,lift\n",
                 .drivers = "id,cost_per_distance,skills\nvan,1,cold\ntruck,1,lift\n",
                 .settings = "key,value\nmodel,consistent\nmax_drivers_per_customer,1\n"};

} // namespace

class WeekEditingTest : public EditingFixture {
    Q_OBJECT

    QTableView* grid() { return find<QTableView>("weekGrid"); }

    void openWeek(const Csv& csv) {
        openSolved(csv);
        showTab("Week");
        QTRY_VERIFY(grid()->isVisible());
    }

    QString visitsOf(std::string_view id) {
        QStringList visits;
        for (const Route& route : plan().plan.routes) {
            if (std::ranges::contains(route.events, id, &Event::at)) {
                visits << toQt(route.day + " " + route.driver);
            }
        }
        return visits.join(", ");
    }

private slots:
    void dragsAVisitToAnotherDayAndDriver() {
        openWeek(rounds);
        QCOMPARE(visitsOf("A"), "Mon van, Thu van");
        QCOMPARE(grid()->model()->headerData(1, Qt::Horizontal, Qt::ToolTipRole).toString(),
                 "1 route, 2 stops, a load of 3, 0.4 hours");
        lift(grid()->viewport(), middleOf(grid(), 0, 1));
        mouse(QTest::MouseMove, grid()->viewport(), middleOf(grid(), 0, 2));
        QTRY_VERIFY(find<QLabel>("dropTip")->text().contains("Cost +40"));
        QVERIFY(find<QLabel>("dropTip")->text().contains("Keeps every rule"));
        dropOn(grid()->viewport(), middleOf(grid(), 0, 2));
        QCOMPARE(visitsOf("A"), "Tue van, Fri van");
        QCOMPARE(document().day(), 1);

        const auto* drivers = find<QTableView>("weekDrivers");
        lift(grid()->viewport(), middleOf(grid(), 0, 4));
        dropOn(drivers->viewport(), middleOf(drivers, 1));
        QCOMPARE(visitsOf("A"), "Tue truck, Fri truck");
        QVERIFY(plan().audit.violations.empty());
    }

    void aPinnedPatternOutlastsASolve() {
        openWeek(rounds);
        lift(grid()->viewport(), middleOf(grid(), 0, 1));
        dropOn(grid()->viewport(), middleOf(grid(), 0, 2));
        find<QAction>("pinDays")->trigger();
        settle();
        QCOMPARE(column("pin_days"), "Tue+Fri||");
        solveToTheEnd();
        QVERIFY(visitsOf("A").startsWith("Tue"));
        find<QAction>("unpin")->trigger();
        settle();
        QCOMPARE(column("pin_days"), "||");
    }

    void aFixedDayChangesInTheTable() {
        openWeek({.customers = "id,x,y,day\nA,10,0,Mon\nB,12,0,Tue\nA,10,0,Wed\n"});
        lift(grid()->viewport(), middleOf(grid(), 0, 1));
        mouse(QTest::MouseMove, grid()->viewport(), middleOf(grid(), 0, 3));
        QTRY_VERIFY(find<QLabel>("dropTip")->text().contains("has a visit on Wed already"));
        dropOn(grid()->viewport(), middleOf(grid(), 0, 2));
        QCOMPARE(column("day"), "Tue|Tue|Wed");
        QCOMPARE(plan().plan.objective, 24 + 20);
    }

    void aVisitStandsForItsRow() {
        openWeek(rounds);
        QCOMPARE(buildScene(scenario(), &plan(), Document::allDays, Theme::current()).scene.territories.size(), 2);
        mouse(QTest::MouseClick, grid()->viewport(), middleOf(grid(), 0, 3));
        QVERIFY(document().selection().row >= 3);
        QVERIFY(describeAsHtml(document(), document().selection()).contains("Mon+Thu or Tue+Fri"));
        key(Qt::Key_U, Qt::ControlModifier);
        QCOMPARE(visitsOf("A"), "");
        key(Qt::Key_B, Qt::ControlModifier);
        QCOMPARE(visitsOf("A"), "Mon van, Thu van");
        find<QAction>("delete")->trigger();
        settle();
        QCOMPARE(column("id"), "B|C");
    }

    void plansLikeAnEarlierWeek() {
        Csv earlier = rounds;
        earlier.customers = "id,x,y,day,skills\nA,10,0,Tue|Fri,lift\n";
        const QString file = scratch_.filePath("plan.json");
        writeFile(file.toStdString(), toJson(solved(*scenarioOf(earlier))));
        earlier = rounds;
        earlier.settings += "driver_change_cost,50\n";
        openTables("next", earlier);
        find<QAction>("planLike")->trigger();
        pickFile(file);
        QTRY_VERIFY_WITH_TIMEOUT(document().plan() && !document().isPlanOutdated() && !window_->runner().isRunning(),
                                 patience);
        QCOMPARE(column("usual_driver"), "truck||");
        QCOMPARE(visitsOf("A"), "Tue truck, Fri truck");
        QVERIFY2(find<QLabel>("likeness")->text().contains("That costs 40"),
                 qPrintable(find<QLabel>("likeness")->text()));
    }
};

QTEST_MAIN(WeekEditingTest)
#include "week_editing_test.moc"
