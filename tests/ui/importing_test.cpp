#include "domain/settings_table.h"
#include "io/project_file.h"
#include "tests/support/osm_file.h"
#include "tests/ui/editing_fixture.h"

#include <QCheckBox>
#include <QPushButton>
#include <QRadioButton>

using namespace routewright;
using namespace routewright::testing;

class ImportingTest : public EditingFixture {
    Q_OBJECT

    void preview(const QString& path) {
        QTRY_VERIFY(find<QDialog>("importDialog") == nullptr);
        window_->open(path);
        QTRY_VERIFY_WITH_TIMEOUT(find<QDialog>("importDialog") != nullptr, patience);
    }

    void preview(const QString& name, std::string_view text) {
        writeFile(scratch_.filePath(name).toStdString(), text);
        preview(scratch_.filePath(name));
    }

    void click(const QString& name) {
        auto* button = find<QAbstractButton>(name);
        QTRY_VERIFY_WITH_TIMEOUT(button->isVisible() && button->isEnabled(), patience);
        QTest::mouseClick(button, Qt::LeftButton, {}, {8, button->height() / 2});
    }

    void accept() {
        click("import");
        settle();
        activate();
    }

    void readAs(int tab, int column, const QString& role) {
        find<QDialog>("importDialog")->findChild<QTabBar*>()->setCurrentIndex(tab);
        const auto* cells = find<QTableView>("preview");
        QTest::keyClicks(cells->indexWidget(cells->model()->index(0, column)), role);
        QCoreApplication::processEvents();
    }

    QString counts(const QString& mode) { return find<QLabel>(mode + "Counts")->text(); }

    void saveAs(const QString& name) {
        press("save");
        chooseFile(scratch_.filePath(name));
        activate();
    }

    QString idsIn(const QString& name) {
        const Project project = readProject(scratch_.filePath(name).toStdString()).value_or(Project());
        return columnOf(*project.tables.find(TableKind::Customers), "id");
    }

    QString streets() {
        return QString::fromStdString(OsmFile("D   A\n\nC   B")
                                          .way("DABCD", "name=Ring")
                                          .tag('A', "addr:street=Ring|addr:housenumber=1")
                                          .tag('B', "addr:street=Ring|addr:housenumber=2")
                                          .tag('C', "addr:street=Ring|addr:housenumber=3")
                                          .write(scratch_.filePath("ring.osm").toStdString()));
    }

    QString verdict() { return find<QLabel>("verdict")->text(); }

private slots:
    void asksAboutLimitsAndRemembersTheAnswers() {
        const std::string rows = "A,1,0,5,B,13:00\nB,2,0,0,,\n";
        preview("monday.csv", "Order,x,y,Weight,Precedes,Termin\n" + rows);
        QCOMPARE(verdict(), "2 questions to answer first. Your answers are remembered.");
        QCOMPARE(find<QLabel>("importSummary")->text(), "2 orders: 0 with a window, 1 with a load, 2 with a position");
        QVERIFY(!find<QPushButton>("import")->isEnabled());
        click("guess1");
        QTRY_VERIFY(verdict().startsWith("1 question"));
        QVERIFY(!find<QPushButton>("import")->isEnabled());
        click("suggestions");
        QVERIFY(verdict().startsWith("Ready"));
        accept();
        QCOMPARE(scenario().jobs[0].delivery.window.latest.value, 780);

        saveAs("monday.routewright");
        const Project saved = readProject(scratch_.filePath("monday.routewright").toStdString()).value_or(Project());
        QCOMPARE(saved.tables.find(TableKind::Customers)->meanings()[4], "ignored");

        openTables("data", eastAndWest);
        preview("tuesday.csv", "Order,x,y,Max ride time,Precedes,Termin\n" + rows);
        QVERIFY(verdict().startsWith("1 question"));
        click("guess0");
        accept();
        QCOMPARE(std::ssize(scenario().jobs), 6);
    }

    void aFolderWithQuestionsOpensInThePreview() {
        openTables("data", eastAndWest);
        writeFolder(scratch_.filePath("weighed").toStdString(),
                    {.customers = "id,x,y,demand\nA,10,0,1\n", .drivers = "id,Weight\nvan,7\n"});
        preview(scratch_.filePath("weighed"));
        QVERIFY(find<QRadioButton>("addRows") == nullptr);
        click("guess0");
        accept();
        QTRY_COMPARE(column("id"), "A");
        QCOMPARE(scenario().drivers[0].capacity.value, 7);
    }

    void readsAgainInTheEncodingThatIsNamed() {
        preview("czech.csv", "id,name,x,y\nA,\x8A\x9D"
                             "astn\xFD,1,0\n");
        auto* encoding = find<QComboBox>("encoding");
        const QPointer<QDialog> first = find<QDialog>("importDialog");
        QTest::keyClicks(encoding, "C");
        QTRY_VERIFY_WITH_TIMEOUT(first.isNull() && find<QDialog>("importDialog") != nullptr, patience);
        accept();
        QCOMPARE(scenario().jobs[0].name, "Šťastný");
    }

    void looksUpAnAddressThatIsPointedOut() {
        preview("towns.csv", "id,Miejsce\nA,Leuven\n");
        readAs(0, 1, "city");
        QTRY_VERIFY_WITH_TIMEOUT(verdict().startsWith("Ready"), patience);
        accept();
        QVERIFY(column("address_match").contains("Leuven"));
    }

    void addsLateOrdersUnlessToldOtherwise() {
        openSolved(eastAndWest);
        const QString east = routeOf(0);
        preview("late.csv", "Qty,Ref,y,x\n1,N,9,0\n");
        QVERIFY(find<QRadioButton>("addRows")->isChecked());
        QCOMPARE(counts("add"), "Customers: 1 added, 0 changed, 0 unchanged, 0 removed.");
        QVERIFY(counts("replace").contains("4 removed"));
        accept();
        QCOMPARE(column("id"), "E1|E2|W1|W2|N");
        QCOMPARE(routeOf(0), east);
        QCOMPARE(document().selection().row, 4);
        press("undo");
        QCOMPARE(column("id"), "E1|E2|W1|W2");
        QVERIFY(!document().isPlanOutdated());
    }

    void updatesByIdAndKeepsPins() {
        openSolved(eastAndWest);
        document().select({.row = 0});
        key(Qt::Key_K, Qt::ControlModifier);
        preview("changes.csv", "id,demand\nE1,0.5\nW1,1\n");
        QVERIFY(counts("add").endsWith("1 left out."));
        QCOMPARE(counts("update"), "Customers: 0 added, 1 changed, 1 unchanged, 0 removed.");
        click("updateRows");
        accept();
        QCOMPARE(column("demand"), "0.5|1|1|1");
        QVERIFY(scenario().jobs[0].pin);
    }

    void keepsBothOrdersOfATakenId() {
        openTables("data", eastAndWest);
        preview("late.csv", "id,x,y\nE1,0,9\n");
        QVERIFY(find<QCheckBox>("renames")->isVisible());
        accept();
        QCOMPARE(column("id"), "E1|E2|W1|W2|E1 (2)");
    }

    void aReplacedDayIsANewDocument() {
        openSolved(eastAndWest);
        saveAs("wednesday.routewright");
        QCOMPARE(window_->windowTitle(), "wednesday.routewright[*]");
        preview("late.csv", "id,x,y\nN,0,9\n");
        accept();
        preview("thursday.csv", "id,x,y\nT,5,5\n");
        click("replaceRows");
        click("import");
        QTRY_VERIFY(find<QMessageBox>("unsaved") != nullptr);
        answer(QMessageBox::Save);
        QTRY_COMPARE_WITH_TIMEOUT(document().title(), "thursday", patience);
        QVERIFY(!document().plan() && scenario().drivers[0].count == 2 && scenario().settings.speed == 60);
        activate();
        saveAs("thursday.routewright");
        QCOMPARE(idsIn("wednesday.routewright") + ' ' + idsIn("thursday.routewright"), "E1|E2|W1|W2|N T");
    }

    void aReplacedFleetIsAStepToUndo() {
        openTables("data", eastAndWest);
        QVERIFY(QDir(scratch_.path()).mkdir("fleet"));
        preview("fleet/drivers.csv", "id,capacity\ntruck,9\n");
        click("replaceRows");
        accept();
        QCOMPARE(column("id", TableKind::Drivers), "truck");
        press("undo");
        QCOMPARE(column("id", TableKind::Drivers), "van");
    }

    void aSheetFromElsewhereDoesNotJoinTheSample() {
        openSample("dutch-wholesale");
        preview("mine.csv", "id,lat,lon\nA,-33.9,18.4\n");
        QVERIFY(find<QRadioButton>("replaceRows")->isChecked() && find<QLineEdit>("capacity")->isVisible());
        accept();
        QCOMPARE(column("id") + ' ' + column("id", TableKind::Depots), "A Depot");
    }

    void keepsTheRoads_data() {
        QTest::addColumn<QString>("mode");
        for (const char* mode : {"add", "update", "replace"}) {
            QTest::newRow(mode) << mode;
        }
    }

    void keepsTheRoads() {
        QFETCH(const QString, mode);
        openTables("data", {.depots = "id,lat,lon\nD,0,10\n",
                            .customers = "id,address\nA,Ring 1\n",
                            .settings = "key,value\nroads," + streets().toStdString()});
        writeFolder(scratch_.filePath("next").toStdString(), {.depots = "id,lat,lon\nD,0,10\n",
                                                              .customers = "id,address\nB,Ring 2\n",
                                                              .settings = "key,value\nmax_leg,50\n"});
        preview(scratch_.filePath("next/customers.csv"));
        click(mode + "Rows");
        accept();
        QVERIFY(column("address_match").endsWith("house: Ring 2"));
        QVERIFY(scenario().hasStreets() && scenario().settings.maxLeg.value == 50);
    }

    void lookingUpKeepsCorrectionsAndSettings() {
        openTables("data", {.depots = "id,lat,lon\nD,0,10\n",
                            .customers = "id,lat,lon\nA,0,10.001\n",
                            .settings = "key,value\nmax_leg,50\n"});
        preview("orders-2.csv", "id,address,Skrzynki\nB,Ring 2,7\n");
        readAs(0, 2, "demand");
        click("lookUp");
        pickFile(streets());
        accept();
        QCOMPARE(column("Skrzynki"), "|7");
        QVERIFY(scenario().hasStreets() && scenario().settings.maxLeg.value == 50);

        preview("orders-3.csv", "Skrzynki,id,address\n8,C,Ring 3\n");
        accept();
        QCOMPARE(column("Skrzynki"), "|7|8");
    }
};

QTEST_MAIN(ImportingTest)
#include "importing_test.moc"
