#include "io/project_file.h"
#include "tests/support/random_models.h"
#include "tests/ui/editing_fixture.h"
#include "ui/document/projects.h"
#include "ui/plans/compare_dialog.h"
#include "ui/studies/study_chart.h"
#include "ui/studies/what_if_panel.h"

#include <QInputDialog>

#include <random>

using namespace routewright;
using namespace routewright::testing;

class PlansTest : public EditingFixture {
    Q_OBJECT

    std::string project() { return projectText(projectOf({document().work(), document().keptPlans()})); }

    void editAtRandom(std::mt19937& random) {
        const auto below = [&](auto count) { return static_cast<int>(random() % count); };
        document().select({.row = below(scenario().jobs.size())});
        const QStringList actions =
            QString("placeBest earlier later unassign outsource pin lockStart lockRoute unpin addRow delete")
                .split(' ');
        const int choice = below(actions.size() + 5);
        if (choice < actions.size()) {
            find<QAction>(actions[choice])->trigger();
        } else if (choice == actions.size()) {
            document().keep("Kept", document().plan());
        } else if (choice == actions.size() + 1) {
            QAbstractItemModel* table = find<QTableView>("table")->model();
            table->setData(table->index(below(table->rowCount()), 3), QString::number(below(30)));
        } else {
            auto* menu = find<QMenu>("moveTo");
            emit menu->aboutToShow();
            menu->actions().at(below(menu->actions().size()))->trigger();
        }
        settle();
        find<QAbstractButton>("discard")->click();
        qDeleteAll(window_->findChildren<QDialog*>("problemsDialog"));
    }

private slots:
    void undoesHundredsOfRandomEdits_data() { addRowPerModel(); }

    void undoesHundredsOfRandomEdits() {
        QFETCH(const int, model);
        openTables("data", randomOf(static_cast<ModelKind>(model), 4, 8));
        QUndoStack& history = document().history();
        std::vector<std::string> states{project()};
        document().setPlan(std::make_shared<const ShownPlan>(document().scenario(), solved(scenario(), 200)), 1);
        states.push_back(project());
        std::mt19937 random(model);
        for (int attempt = 0; attempt < 1000 && history.index() < 200; ++attempt) {
            editAtRandom(random);
            if (hasErrors(document().problems())) {
                history.undo();
            }
            QVERIFY(document().plan() && isWellFormed(plan().audit));
            states.resize(history.index() + 1, project());
            QCOMPARE(project(), states.back());
        }
        QCOMPARE(history.count(), 200);
        for (; history.canUndo(); history.undo()) {
            QCOMPARE(project(), states[history.index()]);
        }
        QCOMPARE(project(), states.front());
        history.setIndex(history.count());
        QCOMPARE(project(), states.back());
    }

    void undoesAnImportAndASolve() {
        openSolved(eastAndWest);
        writeFile(scratch_.filePath("customers.csv").toStdString(), "id,x,y\nE1,8,6\nN,0,9\n");
        window_->open(scratch_.filePath("customers.csv"));
        QTRY_VERIFY(find<QPushButton>("import") != nullptr && find<QPushButton>("import")->isEnabled());
        QTest::mouseClick(find<QPushButton>("import"), Qt::LeftButton);
        QTRY_COMPARE(column("id"), "E1|E2|W1|W2|N");
        settle();
        press("undo");
        QCOMPARE(plan().plan.objective, 72);
        press("undo");
        QVERIFY(!document().plan() && !find<QAction>("undo")->isEnabled());
    }

    void queuesSolvesAndEditsMeanwhile() {
        openLargeScenario();
        find<QComboBox>("effort")->setCurrentIndex(4);
        for (int solve = 0; solve < 3; ++solve) {
            press("solve");
        }
        QTRY_VERIFY_WITH_TIMEOUT(document().plan(), patience);
        QTest::mouseClick(find<QAbstractButton>("stop2"), Qt::LeftButton);
        QCOMPARE(window_->runner().tasks().size(), 2);

        const size_t jobs = scenario().jobs.size();
        document().select({.row = 0});
        key(Qt::Key_Delete);
        const ShownPlanPtr edited = document().plan();
        for (const auto& [button, kept] : {std::pair{"stop1", 1}, {"stop3", 2}}) {
            QTRY_VERIFY_WITH_TIMEOUT(window_->runner().latest(), patience);
            QCoreApplication::sendPostedEvents(nullptr, QEvent::DeferredDelete);
            QTest::mouseClick(find<QAbstractButton>(button), Qt::LeftButton);
            QTRY_COMPARE_WITH_TIMEOUT(std::ssize(document().keptPlans()), kept, patience);
        }
        QVERIFY(document().plan() == edited && scenario().jobs.size() == jobs - 1);
        clickRow("plans", 3);
        press("showPlan");
        QTRY_COMPARE(scenario().jobs.size(), jobs);
    }

    void comparesWithThePlanDrivenToday() {
        openSolved(eastAndWest);
        showTab("Plans");
        const QString file = scratch_.filePath("today.csv");
        writeFile(file.toStdString(), "id,driver\nE1,van #1\nW1,van #1\nE2,van #2\nW2,van #2\n");
        press("loadPlan");
        pickFile(file);
        QTRY_VERIFY(find<CompareDialog>() != nullptr);
        QCOMPARE(find<QLabel>("verdict")->text(), "“On the screen” costs 28 (28%) less.");
        QTRY_VERIFY(find<QLabel>("changes")->text().contains("2 moved"));
        QCOMPARE(cell("figures", 0, 1), "100.00");
        QCOMPARE(find<CompareDialog>()->findChildren<maps::MapView*>().size(), 2);
        clickRow("differences", 0);
        QTest::keyClick(find<CompareDialog>(), Qt::Key_Escape);

        press("keep");
        QTest::keyClicks(find<QInputDialog>()->findChild<QLineEdit*>(), "<b>Ours");
        QTest::keyClick(find<QInputDialog>(), Qt::Key_Return);
        QCOMPARE(cell("plans", 2, 0), "<b>Ours");
        clickRow("plans", 1);
        press("forget");
        const Contents saved = contentsOf(projectOf({document().work(), document().keptPlans()}), "");
        QVERIFY(saved.kept.size() == 1 && saved.kept[0].name == "<b>Ours" && saved.work.plan);
    }

    void asksWhatIf() {
        openTables("data", eastAndWest);
        showTab("What if");
        QTRY_COMPARE(find<QComboBox>("study")->currentText(), "Fleet size");
        const auto fill = [&](QLineEdit* field, const QString& text) {
            field->selectAll();
            QTest::keyClicks(field, text);
        };
        fill(find<QComboBox>("key1")->lineEdit(), "colour");
        press("runStudy");
        QTRY_VERIFY(find<QLabel>("studyState")->text().contains("no setting or column"));

        fill(find<QComboBox>("key1")->lineEdit(), "capacity");
        fill(find<QLineEdit>("values1"), "1, 2");
        fill(find<QComboBox>("key2")->lineEdit(), "count");
        fill(find<QLineEdit>("values2"), "2, 4");
        press("runStudy");
        QTRY_VERIFY_WITH_TIMEOUT(!find<WhatIfPanel>()->runner().isRunning(), patience);
        mouse(QTest::MouseClick, find<StudyChart>(), find<StudyChart>()->cellOf(1).center().toPoint());
        settle();
        QCOMPARE(plan().plan.objective, 104);
        QCOMPARE(column("count", TableKind::Drivers), "4");
        key(Qt::Key_Down);
        key(Qt::Key_Return);
        QCOMPARE(plan().plan.objective, 72);

        press("exportStudy");
        chooseFile(scratch_.filePath("results.csv"));
        QVERIFY(columnOf(readCsv(scratch_.filePath("results.csv").toStdString()), "objective").endsWith("|104|72|72"));
    }
};

QTEST_MAIN(PlansTest)
#include "plans_test.moc"
