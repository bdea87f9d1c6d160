#include "tests/ui/editing_fixture.h"
#include "ui/tables/clipboard_cells.h"

#include <QClipboard>
#include <QHeaderView>

using namespace routewright;
using namespace routewright::testing;

class DataEditingTest : public EditingFixture {
    Q_OBJECT

    enum Column : quint8 { Id = 2, X, Y, Demand };

private slots:
    void typesIntoCellsAndUndoes() {
        openSolved(eastAndWest);
        showTab("Tables");
        clickCell(0, Demand);
        type("2");
        key(Qt::Key_Return);
        QTRY_COMPARE(column("demand"), "2|1|1|1");
        QCOMPARE(find<QTableView>("table")->currentIndex().row(), 1);
        QVERIFY(document().isPlanOutdated());
        QCOMPARE(plan().audit.violations.at(0).rule, "capacity");
        key(Qt::Key_Z, Qt::ControlModifier);
        QCOMPARE(cell("table", 0, Demand), "1");
        QVERIFY(!document().isPlanOutdated());
        press("redo");
        QCOMPARE(column("demand"), "2|1|1|1");
    }

    void keepsARefusedValueToBeCorrected() {
        openTables("data", eastAndWest);
        clickCell(1, X);
        type("east");
        key(Qt::Key_Return);
        QTRY_VERIFY(find<QLabel>("refusal")->isVisible());
        QVERIFY(find<QLabel>("refusal")->text().contains("row 3"));
        QCOMPARE(cell("table", 1, X), "east");
        type("-9");
        key(Qt::Key_Return);
        QCOMPARE(column("x"), "8|16|-9|-16");
        QVERIFY(find<QLabel>("refusal")->isVisible());
        QTest::mouseClick(find<QAbstractButton>("discard"), Qt::LeftButton);
        QCOMPARE(cell("table", 1, X), "16");
    }

    void asksBeforeRefusedCellsAreLost() {
        openTables("data", eastAndWest);
        clickCell(1, X);
        type("east");
        key(Qt::Key_Return);
        QTRY_VERIFY(find<QLabel>("refusal")->isVisible());
        QVERIFY(!window_->close());
        QTest::mouseClick(find<QMessageBox>("pendingCells")->button(QMessageBox::Cancel), Qt::LeftButton);
        QTRY_VERIFY(find<QMessageBox>("pendingCells") == nullptr);
        QCOMPARE(cell("table", 1, X), "east");
        QVERIFY(!window_->close());
        QTest::mouseClick(find<QMessageBox>("pendingCells")->button(QMessageBox::Discard), Qt::LeftButton);
        QTRY_VERIFY(!window_->isVisible());
    }

    void copiesPastesAndFillsDown() {
        openTables("data", eastAndWest);
        clickCell(0, X);
        clickCell(1, Y, Qt::ShiftModifier);
        QCOMPARE(document().group().size(), 2);
        key(Qt::Key_C, Qt::ControlModifier);
        QCOMPARE(QApplication::clipboard()->text(), "8\t6\n16\t0\n");
        key(Qt::Key_D, Qt::ControlModifier);
        QCOMPARE(column("x"), "8|8|-8|-16");

        QApplication::clipboard()->setText("W3\t-1\t1\r\n=N\t0\t9\r\n");
        clickCell(3, Id);
        key(Qt::Key_V, Qt::ControlModifier);
        QCOMPARE(column("id"), "E1|E2|W1|W3|=N");
        clickCell(0, Demand);
        key(Qt::Key_Delete);
        QCOMPARE(column("demand"), "|1|1|1|");
    }

    void clipboardCellsComeBackAsTheyWere() {
        const QList<QStringList> rows{{"=1+1", "a\tb", ""}, {"\"x\" y", "two\nlines", "5\" pipe"}, {"", "", "-3"}};
        QVERIFY(clipboardTextOf(rows).startsWith("'=1+1\t"));
        QCOMPARE(cellsIn(clipboardTextOf(rows)), rows);
        QCOMPARE(cellsIn("a\t"), (QList<QStringList>{{"a", ""}}));
    }

    void editsTheRowsThatASortAndAFilterShow() {
        openTables("data", eastAndWest);
        const QHeaderView* header = find<QTableView>("table")->horizontalHeader();
        mouse(QTest::MouseClick, header, {header->sectionViewportPosition(X) + 12, 8});
        QCOMPARE(cell("table", 0, Id), "W2");
        mouse(QTest::MouseClick, find<QLineEdit>("search"), {20, 10});
        type("x >= -8; y=6");
        QCOMPARE(find<QTableView>("table")->model()->rowCount(), 2);
        QApplication::clipboard()->setText("0.5\n0.25\n");
        clickCell(0, Demand);
        key(Qt::Key_V, Qt::ControlModifier);
        QCOMPARE(column("demand"), "0.25|1|0.5|1");
    }

    void addsAndDeletesRowsAndColumns() {
        openSolved(eastAndWest);
        showTab("Tables");
        press("addRow");
        QTRY_COMPARE(document().selection().row, 4);
        QCOMPARE(plan().countOf(Outcome::Unserved), 1);
        chooseFromButton("addColumn", "service");
        QTRY_COMPARE(scenario().tables.find(TableKind::Customers)->header().back(), "service");
        activate();
        const QHeaderView* numbers = find<QTableView>("table")->verticalHeader();
        find<QTableView>("table")->scrollToTop();
        mouse(QTest::MouseClick, numbers, {8, numbers->sectionViewportPosition(0) + 8});
        key(Qt::Key_Delete);
        QCOMPARE(column("id"), "E2|W1|W2|New customer 1");
        QCOMPARE(routeOf(0), "D E2 D");
    }

    void addsMovesAndDeletesPlacesOnTheMap() {
        openTables("data", eastAndWest);
        const QPoint spot = find<maps::MapView>()->pixelOf({0, 5}).toPoint();
        press("addTool");
        mouse(QTest::MouseClick, map(), spot);
        QTRY_COMPARE(scenario().jobs.size(), 5);
        QVERIFY((pixelOfJob(4) - spot).manhattanLength() <= 2);
        press("addTool");
        find<QWidget>("counts")->setFocus();
        key(Qt::Key_Escape);
        QVERIFY(!find<QAction>("addTool")->isChecked());

        press("moveTool");
        lift(map(), spot);
        dropOn(map(), spot + QPoint(40, 30));
        QVERIFY((pixelOfJob(4) - spot - QPoint(40, 30)).manhattanLength() <= 3);
        QVERIFY(!find<QAction>("moveTool")->isChecked());

        mouse(QTest::MouseClick, map(), pixelOfJob(2));
        key(Qt::Key_Delete);
        QCOMPARE(column("id"), "E1|E2|W2|New customer 1");
        chooseOnMap(spot, "depot");
        QCOMPARE(column("depot", TableKind::Drivers), "D");
        QCOMPARE(scenario().depots.size(), 2);
    }

    void lassoesPlaces() {
        openTables("data", eastAndWest);
        const QRect around = QRect(pixelOfJob(0), pixelOfJob(1)).adjusted(-15, -15, 15, 15);
        mouse(QTest::MousePress, map(), around.topLeft(), Qt::ShiftModifier);
        mouse(QTest::MouseMove, map(), around.topRight());
        mouse(QTest::MouseMove, map(), around.bottomRight());
        dropOn(map(), around.bottomLeft());
        QCOMPARE(document().group().size(), 2);
        QVERIFY(find<QLabel>("card")->text().contains("2 selected"));
        key(Qt::Key_Delete);
        QCOMPARE(column("id"), "W1|W2");
    }

    void refusesToDeleteWhatIsNeeded() {
        openTables("data", eastAndWest);
        mouse(QTest::MouseClick, map(), pixelOf(scenario().depots[0].place).toPoint());
        key(Qt::Key_Delete);
        QVERIFY(find<QDialog>("problemsDialog") != nullptr);
        QCOMPARE(scenario().depots.size(), 1);
    }
};

QTEST_MAIN(DataEditingTest)
#include "data_editing_test.moc"
