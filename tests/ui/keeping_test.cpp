#include "io/project_file.h"
#include "tests/support/osm_file.h"
#include "tests/ui/editing_fixture.h"
#include "ui/studies/study_chart.h"
#include "ui/studies/what_if_panel.h"

using namespace routewright;
using namespace routewright::testing;

/// What the user made or typed stays, or they are asked.
class KeepingTest : public EditingFixture {
    Q_OBJECT

    enum Column : quint8 { Id = 2, X, Y, Demand };

    void saveAs(const QString& name) {
        press("save");
        chooseFile(scratch_.filePath(name));
        activate();
    }

    void reopen(const QString& name) {
        window_->open(scratch_.filePath(name));
        settle();
        QVERIFY(document().title() == name && !document().history().canUndo() && !window_->isWindowModified());
    }

    void reply(const QString& question, QMessageBox::StandardButton button) {
        QTRY_VERIFY_WITH_TIMEOUT(find<QMessageBox>(question) != nullptr, patience);
        QTest::mouseClick(find<QMessageBox>(question)->button(button), Qt::LeftButton);
        QTRY_VERIFY(find<QMessageBox>(question) == nullptr);
    }

    void enter(int row, int column, const QString& text) {
        clickCell(row, column);
        type(text);
        key(Qt::Key_Return);
        // The editor hands its text on from the event loop.
        QCoreApplication::processEvents();
        settle();
    }

    void bringBack(const QString& driver) {
        chooseOnMap(pixelOfJob(3), "is back");
        QTRY_VERIFY(find<QMenu>("driverBack")->isVisible());
        choose(driver);
    }

    const StudyRunner& study() { return find<WhatIfPanel>()->runner(); }

    void runStudy(const QString& varied, const QString& values) {
        showTab("What if");
        QTRY_VERIFY(find<QComboBox>("study")->count() > 0);
        for (const auto& [field, text] :
             {std::pair{find<QComboBox>("key1")->lineEdit(), varied}, {find<QLineEdit>("values1"), values}}) {
            field->selectAll();
            QTest::keyClicks(field, text);
        }
        press("runStudy");
        QTRY_VERIFY_WITH_TIMEOUT(!study().isRunning(), patience);
    }

    void openPoint(int point) {
        mouse(QTest::MouseClick, find<StudyChart>(), find<StudyChart>()->cellOf(point).center().toPoint());
        settle();
    }

    /// A solve that has lost the screen to an edit, and runs for ten minutes.
    void editWhileSolving() {
        openLargeScenario();
        find<QComboBox>("effort")->setCurrentIndex(4);
        press("solve");
        QTRY_VERIFY_WITH_TIMEOUT(document().plan(), patience);
        document().select({.row = 0});
        key(Qt::Key_Delete);
    }

    std::string ring() {
        return OsmFile("D   A\n\nC   B")
            .way("DABCD", "name=Ring")
            .tag('A', "addr:street=Ring|addr:housenumber=1")
            .tag('B', "addr:street=Ring|addr:housenumber=2")
            .write(scratch_.filePath("ring.osm").toStdString());
    }

    Csv onTheRing(const std::string& customers) {
        return {.depots = "id,lat,lon\nD,0,10\n", .customers = customers, .settings = "key,value\nroads," + ring()};
    }

    Position positionOf(int job) { return scenario().places[scenario().jobs[job].delivery.place].position; }

private slots:
    void studiesAreSavedWithTheProject() {
        openTables("data", eastAndWest);
        runStudy("capacity", "2, 4");
        QVERIFY(window_->isWindowModified());
        runStudy("count", "0, 2");
        const QString chart = find<StudyChart>()->accessibleDescription();
        saveAs("studies.routewright");
        reopen("studies.routewright");
        showTab("What if");
        QCOMPARE(find<StudyChart>()->accessibleDescription(), chart);
        QCOMPARE(find<QLineEdit>("values1")->text(), "0, 2");
        QVERIFY(find<QLabel>("studyState")->text().contains("A click opens it"));
        QTest::keyClick(find<QComboBox>("studyResults"), Qt::Key_Up);
        openPoint(1);
        QCOMPARE(column("capacity", TableKind::Drivers), "4");
        QCOMPARE(plan().plan.objective, 68);

        press("forgetStudy");
        QCOMPARE(study().axes().at(0).key, "count");
        press("undo");
        QCOMPARE(document().studies().size(), 2U);
    }

    void aReleasedProjectOpensAndIsSavedWhole() {
        const QString path = scratch_.filePath("released.routewright");
        QVERIFY(QFile::copy(QString::fromStdString(sourcePath("tests/data/version-1-released.routewright")), path));
        const Project before = readProject(path.toStdString()).value_or(Project());
        reopen("released.routewright");
        QVERIFY(document().plan() && document().keptPlans().size() == 2);
        press("save");
        QTRY_VERIFY(find<QLabel>("toast")->text().contains(path));
        Project after = readProject(path.toStdString()).value_or(Project());
        // The plan on the screen is stored once more, after the kept ones.
        after.plans.resize(before.plans.size());
        QCOMPARE(projectText(after), projectText(before));
    }

    void savingAWhatIfPointKeepsTheUsersOwnDay() {
        openSolved(eastAndWest);
        runStudy("capacity", "3, 4");
        openPoint(0);
        openPoint(1);
        saveAs("point.routewright");
        reopen("point.routewright");
        QCOMPARE(document().keptPlans().size(), 1U);
        showTab("Plans");
        clickRow("plans", 1);
        press("showPlan");
        settle();
        QCOMPARE(column("capacity", TableKind::Drivers), "2");
        QVERIFY(plan().plan.objective == 72 && document().keptPlans().size() == 1);
    }

    void showingAnOldPlanKeepsTheNewerData() {
        openSolved(eastAndWest);
        document().keep("Morning", document().plan());
        showTab("Tables");
        enter(0, Demand, "0.5");
        showTab("Plans");
        clickRow("plans", 2);
        press("showPlan");
        settle();
        QCOMPARE(column("demand"), "1|1|1|1");
        QCOMPARE(document().keptPlans().back().plan->scenario->jobs[0].demand.value, 0.5);
    }

    void undoingAnEditLeavesASolvesResult() {
        editWhileSolving();
        press("stop");
        QTRY_COMPARE_WITH_TIMEOUT(document().keptPlans().size(), 1U, patience);
        QVERIFY(find<QLabel>("toast")->text().contains("kept under Plans"));
        const size_t jobs = scenario().jobs.size();
        press("undo");
        QVERIFY(scenario().jobs.size() == jobs + 1 && document().keptPlans().size() == 1);
    }

    void closingAsksAboutSolvesUnderWay() {
        editWhileSolving();
        press("solve");
        saveAs("queue.routewright");
        QVERIFY(!window_->close());
        reply("solving", QMessageBox::Cancel);
        QCOMPARE(window_->runner().tasks().size(), 2U);
        QVERIFY(!window_->close());
        reply("solving", QMessageBox::Abort);
        reply("unsaved", QMessageBox::Save);
        QTRY_VERIFY_WITH_TIMEOUT(!window_->isVisible(), patience);
        const Project saved = readProject(scratch_.filePath("queue.routewright").toStdString()).value_or(Project());
        QVERIFY(saved.plans.at(0).name.starts_with("Solve 1"));
    }

    void anAbsenceLeavesPinsAndLocks() {
        Csv csv = eastAndWest;
        csv.drivers += "spare,1,2,2\n";
        openSolved(csv);
        const QString east = routeOf(0);
        for (const auto& [job, pin] : {std::pair{0, Qt::Key_L}, {2, Qt::Key_K}}) {
            document().select({.row = job});
            key(pin, Qt::ControlModifier);
        }
        const auto pins = [&] { return column("pin_driver") + column("pin_position") + column("pin_closed"); };
        const QString before = pins();
        chooseOnMap(pixelOfJob(0), "absent");
        QCOMPARE(pins(), before);
        chooseFromButton("replan", "fit in");
        QTRY_VERIFY_WITH_TIMEOUT(plan().plan.unserved.empty() && !window_->runner().isRunning(), patience);
        QVERIFY(plan().plan.routes[plan().jobs[0].route].driver == "spare" && scenario().jobs[2].pin);
        activate();
        saveAs("sick.routewright");
        reopen("sick.routewright");

        bringBack("van #");
        QCOMPARE(routeOf(0), east);
        QVERIFY(plan().plan.objective == 72 && plan().audit.violations.empty() && scenario().jobs[0].pin);
    }

    void aDriverWhoIsBackHasTheirRouteAgain() {
        openSolved(eastAndWest);
        const QString east = routeOf(0);
        chooseOnMap(pixelOfJob(0), "absent");
        QCOMPARE(routeOf(0), "");
        bringBack("van #");
        QCOMPARE(routeOf(0), east);
    }

    void aToolIsForOneUse() {
        openSolved(eastAndWest);
        press("moveTool");
        lift(map(), pixelOfJob(1));
        dropOn(map(), pixelOfJob(1) + QPoint(0, 30));
        const QString positions = column("x") + column("y");
        lift(map(), pixelOfJob(0));
        dropOn(map(), (pixelOfJob(2) + pixelOfJob(3)) / 2);
        QCOMPARE(column("x") + column("y"), positions);
        QCOMPARE(plan().jobs[0].route, plan().jobs[2].route);
        press("addTool");
        mouse(QTest::MouseClick, map(), pixelOfJob(0) + QPoint(0, 40));
        QVERIFY(!find<QAction>("addTool")->isChecked());
    }

    void anEditedAddressIsLookedUpAgain() {
        openTables("data", onTheRing("id,address,day\nA,Ring 1,Mon\nA,Ring 1,Tue\nB,Ring 2,Mon\n"));
        enter(0, Id + 1, "Ring 2");
        QVERIFY(positionOf(0) == positionOf(2));
        QCOMPARE(column("address"), "Ring 2|Ring 2|Ring 2");
        enter(2, Id + 1, "Qqqq 7");
        QVERIFY(find<QLabel>("refusal")->isVisible() &&
                find<QLabel>("refusal")->text().contains("no address was found"));
    }

    void aGivenPositionMovesOnlyIfTheAddressSaysSo() {
        openTables("towns", {.depots = "id,lat,lon\nD,52,4.7\n",
                             .customers = "id,address,lat,lon\nA,\"Mrakt 1, Gouda\",52.02,4.72\n"});
        enter(0, Id + 1, "Markt 1, Gouda");
        QCOMPARE(column("address") + ' ' + column("lat"), "Markt 1, Gouda 52.02");
        QVERIFY(find<QLabel>("doubt")->isVisible());
        enter(0, Id + 1, "Markt 1, Groningen");
        QVERIFY(positionOf(0).y > 53);
        enter(0, Id + 2, "53.3");
        QCOMPARE(column("address_match"), "checked");
    }

    void aClearedPositionIsNotLeftAsRefused() {
        openTables("data", onTheRing("id,address\nA,Ring 2\n"));
        const QString found = cell("table", 0, Id + 2);
        for (const int coordinate : {Id + 2, Id + 3}) {
            clickCell(0, coordinate);
            key(Qt::Key_Delete);
            QCOMPARE(find<QLabel>("refusal")->isVisible(), coordinate == Id + 2);
        }
        QCOMPARE(cell("table", 0, Id + 2), found);
        QVERIFY(!window_->close() && find<QMessageBox>("pendingCells") == nullptr);
    }

    void aRefusedCellFollowsItsRowUntilItsValueChanges() {
        openTables("data", eastAndWest);
        enter(2, X, "west");
        mouse(QTest::MouseClick, map(), pixelOfJob(0));
        key(Qt::Key_Delete);
        QCOMPARE(cell("table", 1, X), "west");
        QVERIFY(find<QLabel>("refusal")->isVisible());
        saveAs("red.routewright");
        QVERIFY(find<QLabel>("toast")->text().contains("without the red cells"));
        press("moveTool");
        lift(map(), pixelOfJob(1));
        dropOn(map(), pixelOfJob(1) + QPoint(40, 30));
        QVERIFY(cell("table", 1, X) != "west" && !find<QLabel>("refusal")->isVisible());

        enter(0, X, "east");
        const int steps = document().history().count();
        enter(0, X, "16");
        QVERIFY(!find<QLabel>("refusal")->isVisible() && document().history().count() == steps);
    }

    void whatIsStillBeingTypedIsSavedOrAskedAbout() {
        openTables("data", eastAndWest);
        saveAs("typed.routewright");
        clickCell(0, Demand);
        type("2");
        key(Qt::Key_S, Qt::ControlModifier);
        QTRY_COMPARE(
            columnOf(
                *readProject(scratch_.filePath("typed.routewright").toStdString())->tables.find(TableKind::Customers),
                "demand"),
            "2|1|1|1");
        QTRY_VERIFY(!window_->isWindowModified());
        find<QLineEdit>("detour_factor")->setFocus();
        type("2");
        QVERIFY(!window_->close());
        reply("unsaved", QMessageBox::Cancel);
        QCOMPARE(scenario().settings.detourFactor, 2);
    }

    void savingAsksBeforeItReplacesOtherWork() {
        openTables("data", eastAndWest);
        const QString other = scratch_.filePath("30.12.routewright");
        writeFile(other.toStdString(), "other work");
        press("save");
        pickFile(scratch_.filePath("30.12"));
        reply("overwrite", QMessageBox::Cancel);
        QCOMPARE(QFileInfo(other).size(), 10);

        activate();
        saveAs("shared.routewright");
        QFile shared(scratch_.filePath("shared.routewright"));
        QVERIFY(shared.open(QIODevice::Append) &&
                shared.setFileTime(QDateTime::currentDateTime().addSecs(9), QFile::FileModificationTime));
        press("save");
        reply("overwrite", QMessageBox::Cancel);
    }

    void aProjectThatOpenedInPartIsNotSavedOver() {
        openTables("data", onTheRing("id,address\nA,Ring 2\n"));
        saveAs("roads.routewright");
        QVERIFY(QFile::remove(scratch_.filePath("ring.osm")));
        reopen("roads.routewright");
        press("save");
        QTRY_VERIFY(find<QFileDialog>() != nullptr);
    }
};

QTEST_MAIN(KeepingTest)
#include "keeping_test.moc"
