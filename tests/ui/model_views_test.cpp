#include "tests/ui/window_fixture.h"
#include "ui/log/log_view.h"
#include "ui/window/driver_sheets.h"

using namespace routewright;
using namespace routewright::testing;

class ModelViewsTest : public WindowFixture {
    Q_OBJECT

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

private slots:
    void showsALongHaulsBreaksAndCarriers() {
        openTables("haul", {.customers = "id,x,y,carrier_cost\nA,600,0,\nB,0,700,90\n",
                            .drivers = "id,battery,consumption,fixed_cost,cost_per_distance\nev,500,1,100,1\n",
                            .settings = "key,value\nmodel,longhaul\nmax_work,14:00\n",
                            .rechargers = "id,name,x,y,power\nR,<b>Halfway,400,0,200\n"});
        QVERIFY(find<QComboBox>("method")->findData("milp") > 0 && find<QLineEdit>("min_layover")->isVisible());
        solveToTheEnd();
        QCOMPARE(fleetSplit(), "Cost|1,400|0|90|Shipments|1|0|1|Distance|1,200 km|0.0 km|–|Energy|1,200 kWh|–|–");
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

    void showsHowLongATruckChargesAndHowLongItStaysParked() {
        openTables("stay", {.customers = "id,x,y,earliest,latest\nA,60,0,1:00,1:00\nB,120,0,12:00,12:00\n",
                            .drivers = "id,battery,consumption,fixed_cost,cost_per_distance\nev,200,1,100,1\n",
                            .settings = "key,value\nmodel,longhaul\nmax_work,14:00\nwaiting,forbidden\n",
                            .rechargers = "id,x,y,power\nR,90,0,60\n"});
        solveToTheEnd();
        document().select(document().subjectAt(0, 2));
        const QString card = QTextDocumentFragment::fromHtml(find<QLabel>("card")->text()).toPlainText();
        QVERIFY2(card.contains("110 to 200 kWh, in 1 h 30 min") && card.contains("8 h 30 min"), qPrintable(card));
        QVERIFY(curvesOf(*document().plan(), 0).at(0).points.contains(QPointF(180, 200)));
    }

    void showsADatedHaulsClocksLogAndCharges() {
        openTables("dated", {.customers = "id,x,y,service,earliest,latest\nA,600,0,60,2027-01-12 08:00,8:00\n",
                             .drivers = "id,battery,consumption,cost_per_distance,co2_per_distance,shift_start\n"
                                        "ev,900,1,1,0.1,2027-01-11 5:00\n",
                             .settings = "key,value\nmodel,longhaul\nhours_rule,us\n",
                             .rechargers = "id,x,y,power,price\nR,450,0,600,0.5\n"});
        solveToTheEnd();
        const ShownPlan& plan = *document().plan();
        QCOMPARE(fleetSplit(),
                 "Cost|1,350|0|Shipments|1|0|Distance|1,200 km|0.0 km|Energy|1,200 kWh|–|Emissions|120 kg CO₂|–");
        document().select(Subject::ofRoute(0));
        QCOMPARE(cell("stops", plan.jobs[0].event, 2), "Tue 12 Jan 08:00");
        const std::vector<RouteCurve> curves = curvesOf(plan, 0);
        QCOMPARE(curves.size(), 4U);
        QCOMPARE(curves.back().range, "down to 49 of 70 h");
        QVERIFY(window_->findChild<LogView*>()->accessibleDescription().contains("Tue 12 Jan: Off duty"));
        QVERIFY(driverSheetsHtml(plan).contains("<img"));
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
};

QTEST_MAIN(ModelViewsTest)
#include "model_views_test.moc"
