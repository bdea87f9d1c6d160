#include "tests/ui/window_fixture.h"

#include <QTabBar>

using namespace routewright;
using namespace routewright::testing;

class WindowTest : public WindowFixture {
    Q_OBJECT

private slots:
    void goesFromASampleToCsvFiles() {
        QCOMPARE(window_->height(), 700);
        openSample("dutch-wholesale");
        QVERIFY(!find<QAction>("export")->isEnabled());
        solveAndStop();
        QVERIFY(!QTest::currentTestFailed());
        const ShownPlanPtr plan = document().plan();
        QCOMPARE(find<QLabel>("headline")->text(), moneyText(Cost(plan->plan.objective)));
        QVERIFY(window_->minimumSizeHint().width() <= 1366 && window_->minimumSizeHint().height() <= 700);

        clickRouteOnMap(1);
        QVERIFY(document().selection() == Subject::ofRoute(1));
        QVERIFY(find<QTableView>("stops")->isVisible());
        QCOMPARE(find<QTableView>("stops")->model()->rowCount(), plan->plan.routes[1].events.size());

        const QString folder = scratch_.filePath("export");
        exportTo(folder);
        QStringList visited;
        for (const Route& route : plan->plan.routes) {
            visited << orderOf(route).split(' ');
        }
        const Table stops = readCsv(folder.toStdString() + "/stops.csv");
        QCOMPARE(columnOf(stops, "id").split('|'), visited);
        QCOMPARE(columnOf(stops, "kind").count("deliver"), 130);
        QVERIFY(columnOf(stops, "notes").contains("Use the back door"));
        QCOMPARE(readCsv(folder.toStdString() + "/routes.csv").rowCount(), plan->routeCount());
        QCOMPARE(readPlan(folder.toStdString() + "/plan.json").value_or(Plan{}).objective, plan->plan.objective);
    }

    void sharesOneSelectionAmongAllPanels() {
        openTables("three", {.customers = "id,x,y,service,latest\nA,10,0,20,10\nB,10,10,20,40\nC,0,10,20,\n"});
        solveToTheEnd();
        auto* timeline = find<Timeline>();
        QTest::mouseClick(timeline->viewport(), Qt::LeftButton, {}, timeline->pointOf(0, 2) + QPoint(3, 0));
        QVERIFY((document().selection() == Subject{.row = 1, .route = 0}));
        QCOMPARE(find<QTableView>("stops")->currentIndex().row(), 2);
        QCOMPARE(find<QTableView>("table")->currentIndex().row(), 1);

        QTest::keyClick(timeline, Qt::Key_Right);
        QCOMPARE(document().selection().row, 2);
        clickRow("stops", 1);
        QCOMPARE(document().selection().row, 0);
        QTest::mouseMove(find<QQuickWidget>(), pixelOf(2).toPoint());
        QTRY_COMPARE(document().hover().row, 1);
        clickRow("counts", 1);
        clickRow("table", 0);
        QVERIFY(document().selection().table == TableKind::Depots);
    }

    void listsBadInputAndLeavesWhatWasOpen() {
        openTables("good", {});
        solveToTheEnd();
        const ShownPlanPtr plan = document().plan();
        openTables("bad", {.customers = "id,x,y\nA,one,1\nA,2,2\n", .drivers = "id\n"});
        const QAbstractItemModel* problems = find<QDialog>("problemsDialog")->findChild<QTableView*>()->model();
        QCOMPARE(problems->rowCount(), 3);
        QCOMPARE(problems->index(0, 0).data().toString(), "customers.csv, row 2, x");
        QVERIFY(document().title() == "good" && document().plan() == plan && !document().isPlanOutdated());
    }

    void leadsFromALeftoverToItsJobAndShowsTextAsText() {
        openTables("partial", {.customers = "id,name,x,y,skills\nA,,5,5,\nB,<b>Bold</b>,1,9,<i>crane\n"});
        solveToTheEnd();
        QVERIFY(cell("problems", 0, 1).startsWith("Impossible even alone"));
        clickRow("problems", 0);
        QCOMPARE(document().selection().row, 1);
        const QString card = QTextDocumentFragment::fromHtml(find<QLabel>("card")->text()).toPlainText();
        QVERIFY(card.contains("<b>Bold</b>") && card.contains("<i>crane"));
    }

    void appliesGoodSettingsAndRefusesBadOnes() {
        openTables("settings", {});
        solveToTheEnd();
        auto* factor = find<QLineEdit>("detour_factor");
        QTest::keyClicks(factor, "far\r");
        QTRY_COMPARE(factor->selectedText(), "far");
        QVERIFY(!document().isPlanOutdated());
        QTest::keyClicks(factor, "2\r");
        QTRY_VERIFY(document().isPlanOutdated());
        QVERIFY(find<QLabel>("state")->text().contains("Solve again"));
        solveToTheEnd();
        QCOMPARE(document().plan()->plan.objective, 40);
    }

    void saysHowGoodThePlanIs() {
        openTables("proof", {.customers = "id,x,y\nA,10,0\nB,10,10\nC,0,10\n"});
        solveToTheEnd();
        auto* quality = find<QLabel>("quality");
        QVERIFY(quality->isVisible() && quality->text() == "Proven best");
        QCOMPARE(window_->runner().boundHistory().back().y(), 40);

        Plan bounded = document().plan()->plan;
        bounded.status = Status::Feasible;
        bounded.bound = 39.69;
        document().setPlan(std::make_shared<const ShownPlan>(document().scenario(), bounded));
        QCOMPARE(quality->text(), "Within 0.8% of optimal");

        QTest::keyClicks(find<QLineEdit>("detour_factor"), "2\r");
        QTRY_VERIFY(!quality->isVisible());
        QTest::keyClick(find<QComboBox>("method"), Qt::Key_Down);
        solveToTheEnd();
        QVERIFY(!quality->isVisible() && !document().plan()->plan.bound);
    }

    void opensWhatDispatchRefusesAndSolvesItInAnotherModel() {
        openTables("electric",
                   {.drivers = "id,battery,consumption\nev,50,1\n", .settings = "key,value\nmodel,dispatch\n"});
        QVERIFY(!find<QAction>("solve")->isEnabled() && find<QTableView>("problems")->isVisible());
        QTest::keyClick(find<QComboBox>("model"), Qt::Key_Home);
        QTRY_VERIFY(find<QAction>("solve")->isEnabled());
    }

    void showsARulesViewsAndSettingsWhereItsDataIs() {
        openTables("mixed",
                   {.customers = "id,x,y,day,latest,max_flex,flex_price\nA,30,0,Mon,20,30,6\nA,30,0,Tue,20,30,6\n",
                    .drivers = "id,battery,consumption\nev,50,1\n",
                    .rechargers = "id,x,y,power\nR,20,0,60\n"});
        solveToTheEnd();
        QVERIFY(document().plan()->isFlexible() && find<QWidget>("fleets")->isVisible());
        QVERIFY(find<QComboBox>("charging")->isVisible() && find<QWidget>("max_arrival_spread")->isVisible());
        QVERIFY(!find<QWidget>("min_layover")->isVisible() && !find<QWidget>("first_wave")->isVisible());
        QVERIFY(find<QComboBox>("model")->toolTip().contains("only sets defaults"));
        // Rechargers have their list, but nothing can go by carrier.
        QVERIFY(find<QTabBar>("lists")->isTabVisible(2) && !find<QTabBar>("lists")->isTabVisible(1));
    }

    void opensTheElectricWeekFromTheStartPage() {
        openSample("amsterdam-electric-week");
        QVERIFY(document().scenario()->hasBatteries() && find<QWidget>("max_arrival_spread")->isVisible());
    }

    void opensTheVendingRoundsFromTheStartPage() {
        openSample("lyon-vending-rounds");
        QCOMPARE(document().scenario()->recurrences.size(), document().scenario()->listedJobs().size());
    }

    void showsOneDayAtATime() {
        openTables("days", {.customers = "id,x,y,day\nA,5,5,Tue\nB,1,9,Mon\n"});
        solveToTheEnd();
        QCOMPARE(cell("routes", 0, 0) + cell("routes", 1, 0), "van");
        QCOMPARE(find<QComboBox>("days")->currentText(), "Day: Mon");
        document().select({.row = 0});
        QCOMPARE(find<QComboBox>("days")->currentText(), "Day: Tue");
    }

    void dropsASolveWhenAnotherScenarioOpens() {
        openLargeScenario();
        press("solve");
        QTRY_VERIFY_WITH_TIMEOUT(document().plan(), patience);
        openTables("small", {});
        QVERIFY(!window_->runner().isRunning() && !document().plan());
        solveToTheEnd();
        QCOMPARE(document().plan()->plan.objective, 20);
    }

    void closesCleanlyWhileSolving() {
        QTest::failOnWarning(QRegularExpression("QThread|QObject|qml"));
        openLargeScenario();
        find<QComboBox>("effort")->setCurrentIndex(4);
        press("solve");
        QTRY_VERIFY_WITH_TIMEOUT(document().plan(), patience);
        applyAppearance(Appearance::Dark);
        const std::weak_ptr<const Scenario> scenario = document().scenario();
        QVERIFY(window_->runner().isRunning() && !window_->close());
        answer(QMessageBox::Discard);
        QTRY_VERIFY(!window_->isVisible());
        window_.reset();
        QTRY_VERIFY(scenario.expired());
    }
};

QTEST_MAIN(WindowTest)
#include "window_test.moc"
