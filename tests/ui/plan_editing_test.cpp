#include "tests/ui/editing_fixture.h"

using namespace routewright;
using namespace routewright::testing;

class PlanEditingTest : public EditingFixture {
    Q_OBJECT

    QString tip() { return find<QLabel>("dropTip")->text(); }

private slots:
    void dragsAStopOntoAnotherRouteOnTheMap() {
        openSolved(eastAndWest);
        QCOMPARE(plan().plan.objective, 72);
        const QPoint leg = (pixelOfJob(2) + pixelOfJob(3)) / 2;
        lift(map(), pixelOfJob(0));
        mouse(QTest::MouseMove, map(), leg);
        QTRY_VERIFY2(tip().contains("Cost +") && tip().contains("capacity"), qPrintable(tip()));
        key(Qt::Key_Escape);
        dropOn(map(), leg);
        QCOMPARE(plan().plan.objective, 72);

        lift(map(), pixelOfJob(0));
        dropOn(map(), leg);
        QVERIFY(routeOf(0) == "D W1 E1 W2 D" || routeOf(0) == "D W2 E1 W1 D");
        QCOMPARE(document().selection().route, plan().jobs[0].route);
        QCOMPARE(cell("plans", 1, 2), "72.00");
        QCOMPARE(plan().audit.violations.at(0).rule, "capacity");
        QVERIFY(!plan().plan.bound && cell("problems", 0, 1).contains("capacity"));
        press("export");
        QVERIFY(find<QMessageBox>("breaksRules") != nullptr);
    }

    void dragsOnTheTimeline() {
        openSolved(eastAndWest);
        const auto* timeline = find<Timeline>();
        const ShownPlan::Whereabouts from = plan().jobs[0];
        lift(timeline->viewport(), timeline->pointOf(from.route, from.event));
        dropOn(timeline->viewport(), timeline->pointOf(1 - from.route, 1) - QPoint(20, 0));
        QVERIFY2(routeOf(0).startsWith("D E1 W"), qPrintable(routeOf(0)));
    }

    void dragsWithinAndOutOfTheListOfStops() {
        openSolved(eastAndWest);
        mouse(QTest::MouseClick, map(), pixelOfJob(3));
        QCOMPARE(document().selection().row, 3);
        const auto* stops = find<QTableView>("stops");
        QTRY_VERIFY(stops->isVisible());
        QStringList order = routeOf(3).split(' ');
        order.swapItemsAt(1, 2);
        lift(stops->viewport(), middleOf(stops, 1, 1));
        dropOn(stops->viewport(), middleOf(stops, 2, 1) + QPoint(0, 6));
        QCOMPARE(routeOf(3), order.join(' '));

        const auto* destinations = find<QTableView>("destinations");
        lift(stops->viewport(), middleOf(stops, plan().jobs[3].event, 1));
        QCOMPARE(cell("destinations", 2, 0), "The carrier");
        dropOn(destinations->viewport(), middleOf(destinations, 2));
        QCOMPARE(plan().countOf(Outcome::Outsourced), 1);
        QCOMPARE(plan().plan.objective, 36 + 20 + 100);
    }

    void unassignsAndPutsInTheBestPlace() {
        openSolved(eastAndWest);
        mouse(QTest::MouseClick, map(), pixelOfJob(3));
        key(Qt::Key_U, Qt::ControlModifier);
        QCOMPARE(plan().countOf(Outcome::Unserved), 1);
        key(Qt::Key_B, Qt::ControlModifier);
        QCOMPARE(plan().plan.objective, 72);
        const int event = plan().jobs[3].event;
        key(event == 1 ? Qt::Key_Down : Qt::Key_Up, Qt::AltModifier);
        QCOMPARE(plan().jobs[3].event, 3 - event);
        chooseOnMap(pixelOfJob(3), "Give to");
        QCOMPARE(plan().countOf(Outcome::Outsourced), 1);
    }

    void layoversFollowAnEdit() {
        openSolved({.customers = "id,x,y\nA,300,0\nB,0,300\n",
                    .drivers = "id,count,fixed_cost,cost_per_distance\ntruck,2,1000,1\n",
                    .settings = "key,value\nmodel,longhaul\nspeed,60\nmax_work,11:00\n"});
        QCOMPARE(plan().audit.routes.at(0).layovers, 1);
        chooseOnMap(pixelOfJob(0), "Move to");
        QTRY_COMPARE(QApplication::activePopupWidget(), find<QMenu>("moveTo"));
        choose("New route");
        QCOMPARE(plan().routeCount(), 2);
        QVERIFY(plan().audit.violations.empty() &&
                plan().audit.routes[0].layovers + plan().audit.routes[1].layovers == 0);
    }

    void solvesAroundPinsAndLocks() {
        Csv csv = eastAndWest;
        csv.drivers = "id,count,capacity,cost_per_distance\nvan,2,3,1\n";
        openSolved(csv);
        lift(map(), pixelOfJob(0));
        dropOn(map(), (pixelOfJob(2) + pixelOfJob(3)) / 2);
        const QString edited = routeOf(0);
        mouse(QTest::MouseClick, map(), pixelOfJob(0));
        key(Qt::Key_L, Qt::ControlModifier);
        solveToTheEnd();
        QTRY_COMPARE(plan().origin, PlanOrigin::Solved);
        QCOMPARE(routeOf(0), edited);
        QVERIFY(plan().plan.boundNote.contains("pins"));

        key(Qt::Key_K, Qt::ControlModifier | Qt::ShiftModifier);
        QVERIFY(!scenario().jobs[0].pin && !plan().plan.bound);
        key(Qt::Key_K, Qt::ControlModifier);
        QVERIFY(column("pin_driver").startsWith("van #"));
        chooseOnMap(pixelOfJob(0), "up to here");
        QVERIFY(column("pin_position").startsWith("2|"));
    }

    void listsEachStopThatARePlanTakesFromItsDriver() {
        Csv csv = eastAndWest;
        csv.customers = "id,x,y,demand\nE1,8,6,1\nE2,16,0,1\n";
        csv.drivers = "id,capacity,cost_per_distance\nann,2,1\nbob,2,5\n";
        openSolved(csv);
        showTab("Tables");
        document().select({.table = TableKind::Drivers, .row = 0});
        activate();
        clickCell(0, 1);
        type("1");
        key(Qt::Key_Return);
        QTRY_COMPARE(column("capacity", TableKind::Drivers), "1|2");
        chooseFromButton("replan", "each stop");
        QTRY_COMPARE_WITH_TIMEOUT(plan().plan.reassigned.size(), 1U, patience);
        const auto* problems = find<QTableView>("problems");
        QTRY_VERIFY(problems->isVisible());
        const QString text = problems->model()->index(0, 1).data().toString();
        QVERIFY2(text.startsWith("Moved from ann to bob.") && text.contains("capacity"), qPrintable(text));
    }

    void replansAfterASickDriver() {
        Csv csv = eastAndWest;
        csv.drivers += "spare,1,2,2\n";
        openSolved(csv);
        const QString west = routeOf(2);
        const int colour = plan().colours[plan().jobs[2].route];
        chooseOnMap(pixelOfJob(0), "absent");
        QCOMPARE(plan().countOf(Outcome::Unserved), 2);
        chooseFromButton("replan", "fit in");
        QTRY_COMPARE(find<QLabel>("planNote")->text(), "Re-planned: 2 moved.");
        QCOMPARE(plan().plan.routes[plan().jobs[0].route].driver, "spare");
        QCOMPARE(routeOf(2), west);
        QCOMPARE(plan().colours[plan().jobs[2].route], colour);
    }
};

QTEST_MAIN(PlanEditingTest)
#include "plan_editing_test.moc"
