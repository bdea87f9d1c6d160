#include "maps/map_view.h"
#include "routewright/export.h"
#include "tests/support/scenarios.h"
#include "ui/document/descriptions.h"
#include "ui/map/scene_builder.h"
#include "ui/theme/theme.h"
#include "ui/timeline/timeline.h"
#include "ui/window/main_window.h"

#include <QAbstractItemModelTester>
#include <QComboBox>
#include <QDialogButtonBox>
#include <QFileDialog>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>
#include <QQuickWidget>
#include <QStatusBar>
#include <QTabBar>
#include <QTabWidget>
#include <QTableView>
#include <QTemporaryDir>
#include <QTest>
#include <QTextDocumentFragment>
#include <QToolButton>

#include <algorithm>

using namespace routewright;
using namespace routewright::testing;
using namespace routewright::ui;

namespace {

constexpr int patience = 20'000;

} // namespace

class WindowTest : public QObject {
    Q_OBJECT

    QTemporaryDir scratch_;
    std::unique_ptr<MainWindow> window_;

    template <class Widget>
    Widget* find(const QString& name = {}) {
        return name.isEmpty() ? window_->findChild<Widget*>() : window_->findChild<Widget*>(name);
    }

    Document& document() { return window_->document(); }

    void press(const QString& action) {
        const QList<QToolButton*> buttons = window_->findChildren<QToolButton*>();
        const auto button = std::ranges::find(buttons, find<QAction>(action), &QToolButton::defaultAction);
        QVERIFY(button != buttons.end() && (*button)->isVisible() && (*button)->isEnabled());
        QTest::mouseClick(*button, Qt::LeftButton);
    }

    void clickRow(const QString& list, int row) {
        auto* view = find<QTableView>(list);
        QTRY_VERIFY(view->isVisible());
        QTest::mouseClick(view->viewport(), Qt::LeftButton, {}, {60, view->rowViewportPosition(row) + 8});
    }

    QString cell(const QString& list, int row, int column) {
        return find<QTableView>(list)->model()->index(row, column).data().toString();
    }

    /// Without its headings.
    QString fleetSplit() {
        QStringList cells;
        for (const QLabel* label : find<QWidget>("fleets")->findChildren<QLabel*>()) {
            if (label->isVisible() && label->property("role") != "help" && label->objectName().isEmpty()) {
                cells << label->text();
            }
        }
        return cells.join('|');
    }

    void openSample(const QString& name) {
        QTest::mouseClick(find<QAbstractButton>(name), Qt::LeftButton);
        QTRY_VERIFY_WITH_TIMEOUT(document().scenario(), patience);
    }

    void openLargeScenario() {
        window_->open(QString::fromStdString(sourcePath("resources/samples/french-parcels")));
        QTRY_VERIFY_WITH_TIMEOUT(document().scenario(), patience);
    }

    void openTables(const QString& name, const Csv& csv) {
        writeFolder(scratch_.filePath(name).toStdString(), csv);
        window_->open(scratch_.filePath(name));
        QTRY_VERIFY_WITH_TIMEOUT(document().title() == name || find<QDialog>("problemsDialog") != nullptr, patience);
    }

    void solveAndStop() {
        auto* effort = find<QComboBox>("effort");
        effort->setCurrentIndex(effort->count() - 1);
        press("solve");
        QTRY_VERIFY_WITH_TIMEOUT(window_->runner().history().size() >= 2, patience);
        const double shown = document().plan()->plan.objective;
        press("stop");
        QTRY_VERIFY_WITH_TIMEOUT(!window_->runner().isRunning(), patience);
        QVERIFY(document().plan()->plan.objective <= shown || !document().plan()->plan.unserved.empty());
    }

    void solveToTheEnd() {
        press("solve");
        QTRY_VERIFY_WITH_TIMEOUT(document().plan() && !document().isPlanOutdated() && !window_->runner().isRunning(),
                                 patience);
    }

    QPointF pixelOf(int place) {
        const Position position = document().scenario()->places[place].position;
        return find<maps::MapView>()->pixelOf({position.x, position.y});
    }

    /// Clicks along the route's legs until one is hit where no stop or other route lies on top.
    void clickRouteOnMap(int route) {
        const std::vector<EventFigures> events = document().plan()->audit.routes[route].events;
        for (size_t leg = 1; leg < events.size() && document().selection() != Subject::ofRoute(route); ++leg) {
            const QPointF middle = (pixelOf(events[leg - 1].place) + pixelOf(events[leg].place)) / 2;
            QTest::mouseClick(find<QQuickWidget>(), Qt::LeftButton, {}, middle.toPoint(), 600);
        }
    }

    void exportTo(const QString& folder) {
        QVERIFY(QDir().mkpath(folder));
        press("export");
        auto* dialog = find<QFileDialog>();
        QVERIFY(dialog != nullptr && QTest::qWaitForWindowActive(dialog));
        dialog->findChild<QLineEdit*>("fileNameEdit")->setText(folder);
        QTest::mouseClick(dialog->findChild<QDialogButtonBox*>()->button(QDialogButtonBox::Open), Qt::LeftButton);
        QTRY_VERIFY_WITH_TIMEOUT(window_->statusBar()->currentMessage().contains(folder), patience);
    }

private slots:
    void initTestCase() {
        qputenv("XDG_CONFIG_HOME", scratch_.filePath("config").toUtf8());
        QCoreApplication::setAttribute(Qt::AA_DontUseNativeDialogs);
        applyAppearance(Appearance::Light);
    }

    void init() {
        window_ = std::make_unique<MainWindow>();
        window_->resize(1366, 700);
        window_->show();
        QVERIFY(QTest::qWaitForWindowActive(window_.get()));
        for (const QTableView* view : window_->findChildren<QTableView*>()) {
            new QAbstractItemModelTester(view->model(), view->model());
        }
    }

    void cleanup() { window_.reset(); }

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
        QTRY_VERIFY(factor->text().isEmpty());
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

    void opensAnotherModelsDataButSolvesOnlyWithItsOwn() {
        openTables("dispatch", {.settings = "key,value\nmodel,dispatch\n"});
        QVERIFY(!find<QAction>("solve")->isEnabled() && find<QTableView>("problems")->isVisible());
        QTest::keyClick(find<QComboBox>("model"), Qt::Key_Up);
        QTRY_VERIFY(find<QAction>("solve")->isEnabled());
    }

    void showsALongHaulsBreaksAndCarriers() {
        openTables("haul", {.customers = "id,x,y,carrier_cost\nA,600,0,\nB,0,700,90\n",
                            .drivers = "id,battery,consumption,fixed_cost,cost_per_distance\nev,500,1,100,1\n",
                            .settings = "key,value\nmodel,longhaul\n",
                            .rechargers = "id,name,x,y,power\nR,<b>Halfway,400,0,200\n"});
        QVERIFY(find<QComboBox>("method")->findData("milp") > 0 && find<QLineEdit>("min_layover")->isVisible());
        solveToTheEnd();
        QCOMPARE(fleetSplit(), "Electric|1,400|1,200 km|1|Diesel|0|0.0 km|0|Carrier|90|–|1");
        find<QTabBar>("lists")->setCurrentIndex(1);
        QCOMPARE(cell("outsourced", 0, 0) + cell("outsourced", 0, 1), "B90");
        find<QTabBar>("lists")->setCurrentIndex(2);
        QCOMPARE(cell("rechargers", 0, 1) + " " + cell("rechargers", 0, 2), "2 800");

        // 14 hours of work end 40 km into the last leg.
        QTest::mouseClick(find<QQuickWidget>(), Qt::LeftButton, {}, find<maps::MapView>()->pixelOf({360, 0}).toPoint());
        const auto card = [&] { return QTextDocumentFragment::fromHtml(find<QLabel>("card")->text()).toPlainText(); };
        QTRY_VERIFY2(card().contains("360 km before D"), qPrintable(card()));
        QCOMPARE(cell("stops", 4, 1) + " " + cell("stops", 4, 2), "Layover, 10 h D1 18:00");
        auto* timeline = find<Timeline>();
        QTest::mouseClick(timeline->viewport(), Qt::LeftButton, {}, timeline->pointOf(0, 1) + QPoint(3, 0));
        QVERIFY2(card().contains("Charge at <b>Halfway") && card().contains("100 to 500 kWh"), qPrintable(card()));
        const std::vector<RouteCurve> curves = curvesOf(*document().plan(), 0);
        QCOMPARE(curves.at(0).range + ", " + curves.at(1).range, "down to 100 of 500 kWh, up to 14 of 14 h");
        document().select({.row = 1});
        QVERIFY2(card().contains("out of electric range by 900 km"), qPrintable(card()));
    }

    void showsAWeeksConsistencyAndLeadsToItsWorstCases() {
        openTables("week",
                   {.customers = "id,name,x,y,day,latest,demand\nA,,30,0,Mon,30,1\nB,<i>Bay,30,40,Mon,,1\n"
                                 "B,<i>Bay,30,40,Tue,,1\nC,,-10,0,Mon,,2\nC,,-10,0,Tue,,2\n",
                    .drivers = "id,count,capacity\nvan,2,2\n",
                    .settings = "key,value\nmodel,consistent\nmax_arrival_spread,5\nmax_drivers_per_customer,1\n"});
        QCOMPARE(find<QComboBox>("waiting")->currentText(), "Forbidden");
        solveToTheEnd();
        QStringList figures;
        for (const QLabel* label : find<QWidget>("measures")->findChildren<QLabel*>()) {
            figures << label->text();
        }
        QCOMPARE(figures.first(12).join('|'), "Worst|5 min|1|0.80|Mean|2.5 min|1|0.65|Limit|5 min|1|–");
        QVERIFY(find<QLabel>("price")->text().contains("0 min (0%)"));

        const QList<QPushButton*> links = find<QWidget>("measures")->findChildren<QPushButton*>();
        QTest::mouseClick(links[0], Qt::LeftButton);
        QCOMPARE(document().selection().row, 1);
        QVERIFY(find<QTableView>("weekGrid")->isVisible());
        QCOMPARE(find<QTableView>("weekGrid")->currentIndex().row(), 1);
        QCOMPARE(cell("weekGrid", 1, 0) + " " + cell("weekGrid", 1, 1) + " " + cell("weekGrid", 1, 2),
                 "<i>Bay 1:10 1:05");

        QTest::mouseClick(links[2], Qt::LeftButton);
        QCOMPARE(cell("routes", 0, 0) + ", " + cell("routes", 1, 0) + cell("routes", 2, 0),
                 "van #2 · Mon, van #2 · Tue");
        const auto repeatsOnMonday = [&] {
            const BuiltScene built = buildScene(*document().scenario(), document().plan().get(), document().day(),
                                                Theme::current(), document().shownDriver());
            return built.scene.routes[document().shownRoutes().front()].repeats;
        };
        QCOMPARE(repeatsOnMonday(), std::vector({1, 1, 2}));
        clickRow("weekDrivers", 0);
        QCOMPARE(find<QComboBox>("weeks")->currentText(), "van #1, all days");
        QCOMPARE(repeatsOnMonday(), std::vector({2, 2}));
        document().setDay(1);
        QCOMPARE(find<QComboBox>("weeks")->currentText(), "All drivers");
    }

    void showsACrowdsDriversDepotsAndOutsideJobs() {
        openTables("crowd",
                   {.depots = "id,x,y\nD,10,0\nE,10,30\nF,-20,0\n",
                    .customers = "id,name,x,y,depots,latest,pickup_x,pickup_y,revenue\nA,,30,0,D|E,18,,,\n"
                                 "X,<b>Roses,34,0,,,25,0,9\nY,,34,8,,,34,2,7\nB,,-20,5,F,,,,\n",
                    .drivers = "id,depot,start_x,start_y,cost_per_distance\nvan,F,,,1\nbig,E,,,0.9\nann,,0,0,1\n",
                    .settings = "key,value\nmodel,crowd\nlate_cost_per_hour,30\n"});
        QVERIFY(find<QComboBox>("method")->findData("dive") > 0 && find<QComboBox>("method")->findData("rules") > 0);
        solveToTheEnd();
        QCOMPARE(fleetSplit(), "Vans|1|1|10.0 km|10.00|Occasional|1|2|34 km|40.00");
        QVERIFY(find<QLabel>("saving")->isVisible() && find<QLabel>("saving")->text().startsWith("Saves "));
        QVERIFY(window_->minimumSizeHint().width() <= 1366 && window_->minimumSizeHint().height() <= 700);

        const BuiltScene built = buildScene(*document().scenario(), document().plan().get(), 0, Theme::current());
        QVERIFY(!built.scene.routes[0].isDashed && built.scene.routes[1].isDashed && built.scene.linksPartners);
        const maps::Marker& late = built.scene.markers[built.targetOf({.row = 0}).marker];
        QCOMPARE(late.warning, "+12 min");
        QCOMPARE(late.sources, std::vector({0, 1}));

        find<QTabBar>("lists")->setCurrentIndex(3);
        const auto row = [&](int index) {
            return QStringList{cell("outside", index, 0), cell("outside", index, 1), cell("outside", index, 2),
                               cell("outside", index, 3)}
                .join('|');
        };
        QCOMPARE(row(0) + " " + row(1), "<b>Roses|Accepted|9.00|4.00 Y|Declined|7.00|8.00");
        clickRow("outside", 0);
        QCOMPARE(cell("stops", 0, 1) + ", " + cell("stops", 1, 1) + ", " + cell("stops", 3, 1),
                 "Leave home, Load at D, +12 min A");
        clickRow("stops", 0);
        QVERIFY((document().selection() == Subject{TableKind::Drivers, 2, 1}));
    }

    void showsOffersTheirGainsAndTheIterations() {
        openTables("flexible", {.customers = "id,name,x,y,earliest,latest,max_flex,flex_price,revenue,required\n"
                                             "A,,10,0,60,60,,,20,yes\nB,<b>Bay,40,0,60,60,10|40,0|6,20,yes\n",
                                .drivers = "id,count,fixed_cost,cost_per_distance\nvan,2,50,1\n",
                                .settings = "key,value\nmodel,flexible\n"});
        auto* tabs = find<QTabWidget>();
        const auto hasTab = [&](const char* name) { return tabs->isTabVisible(tabs->indexOf(find<QWidget>(name))); };
        QVERIFY(hasTab("offers") && !hasTab("iterations"));
        find<QComboBox>("method")->setCurrentIndex(find<QComboBox>("method")->findData("bdd"));
        solveToTheEnd();
        QVERIFY(hasTab("iterations") && window_->minimumSizeHint().height() <= 700);
        QStringList texts;
        for (const QLabel* label : find<QWidget>("gains")->findChildren<QLabel*>()) {
            texts << label->text();
        }
        QCOMPARE(texts.join(' '), "You save 67.00, with 1 route fewer. 1 customer saves 3.00, 15% of their fees. "
                                  "Without flexibility: 160.00, 2 routes (proven best).");
        texts.clear();
        for (int column = 0; column < 9; ++column) {
            texts << cell("offers", 0, column);
        }
        QCOMPARE(texts.join('|'), "<b>Bay|van #1|1:00|1:30|30 min|6.00|3.00|15%|1.00");
        tabs->setCurrentWidget(find<QWidget>("offers"));
        clickRow("offers", 0);
        QVERIFY(find<QLabel>("card")->text().contains("3.00, at 6 an hour"));

        const BuiltScene built = buildScene(*document().scenario(), document().plan().get(), 0, Theme::current());
        const auto markerOf = [&](int row) { return built.scene.markers[built.targetOf({.row = row}).marker]; };
        QCOMPARE(markerOf(0).fill, built.scene.fillKey.front().first);
        QCOMPARE(markerOf(1).fill, built.scene.fillKey.back().first);
        QVERIFY(markerOf(0).fill != markerOf(1).fill && markerOf(1).warning.isEmpty());
    }

    void showsOneDayAtATime() {
        openTables("days", {.customers = "id,x,y,day\nA,5,5,Tue\nB,1,9,Mon\n"});
        solveToTheEnd();
        QCOMPARE(cell("routes", 0, 0) + cell("routes", 1, 0), "van · Mon");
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
        QVERIFY(window_->runner().isRunning() && window_->close());
        window_.reset();
        QTRY_VERIFY(scenario.expired());
    }
};

QTEST_MAIN(WindowTest)
#include "window_test.moc"
