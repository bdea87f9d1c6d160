#include "io/table_files.h"
#include "io/text/pairs.h"
#include "io/text/times.h"
#include "tests/ui/editing_fixture.h"

#include <QSlider>
#include <QXmlStreamWriter>

#include <set>

using namespace routewright;
using namespace routewright::testing;

/// An ordinary delivery day, as a dispatcher works it.
class WholesalerTest : public EditingFixture {
    Q_OBJECT

    int clicks_ = 0;

    static std::string workbook() { return sourcePath("tests/data/workbooks/wholesaler-wednesday.xlsx"); }

    static TableSet sheets() {
        Problems problems;
        return interpretTables(workbook(), problems).value_or(Interpretation()).tables;
    }

    static std::string cellOf(const Table& table, int row, std::string_view heading) {
        return table.cell(row, static_cast<int>(std::ranges::find(table.header(), heading) - table.header().begin()));
    }

    /// The real one if the environment names it. Otherwise a grid of streets with a crossing for each address.
    QString extract() {
        if (qEnvironmentVariableIsSet("ROUTEWRIGHT_LIECHTENSTEIN")) {
            return qEnvironmentVariable("ROUTEWRIGHT_LIECHTENSTEIN");
        }
        constexpr int side = 11;
        const TableSet tables = sheets();
        std::set<std::array<QString, 3>> addresses;
        for (const Table* table : {tables.find(TableKind::Customers), tables.find(TableKind::Depots)}) {
            for (int row = 0; row < table->rowCount(); ++row) {
                addresses.insert({toQt(cellOf(*table, row, "Town")), toQt(cellOf(*table, row, "Postcode")),
                                  toQt(cellOf(*table, row, "Street"))});
            }
        }
        QFile file(scratch_.filePath("grid.osm"));
        std::ignore = file.open(QIODevice::WriteOnly);
        QXmlStreamWriter xml(&file);
        const auto open = [&](const char* name, const QList<std::pair<const char*, QString>>& attributes) {
            xml.writeStartElement(name);
            std::ranges::for_each(attributes, [&](const auto& own) { xml.writeAttribute(own.first, own.second); });
        };
        const auto tag = [&](const char* key, const QString& value) {
            open("tag", {{"k", key}, {"v", value}});
            xml.writeEndElement();
        };
        open("osm", {{"version", "0.6"}});
        auto address = addresses.begin();
        for (int node = 0; node < side * side; ++node) {
            const int row = node / side;
            open("node", {{"id", QString::number(node + 1)},
                          {"lat", QString::number(47.05 + (0.015 * row))},
                          {"lon", QString::number(9.48 + (0.008 * (node % side)))}});
            if (address != addresses.end()) {
                const auto& [town, postcode, street] = *address++;
                tag("addr:city", town);
                tag("addr:postcode", postcode);
                tag("addr:street", street.section(' ', 0, -2));
                tag("addr:housenumber", street.section(' ', -1));
            }
            xml.writeEndElement();
        }
        for (int way = 0; way < 2 * side; ++way) {
            open("way", {{"id", QString::number(way + 1)}});
            for (int step = 0; step < side; ++step) {
                open("nd",
                     {{"ref", QString::number(1 + (way < side ? (way * side) + step : (step * side) + way - side))}});
                xml.writeEndElement();
            }
            tag("highway", "secondary");
            xml.writeEndElement();
        }
        xml.writeEndDocument();
        return file.fileName();
    }

    void click(const QString& name) {
        QTRY_VERIFY_WITH_TIMEOUT(find<QAbstractButton>(name) != nullptr && find<QAbstractButton>(name)->isVisible() &&
                                     find<QAbstractButton>(name)->isEnabled(),
                                 patience);
        QTest::mouseClick(find<QAbstractButton>(name), Qt::LeftButton);
        ++clicks_;
    }

    void pick(const QString& path) {
        pickFile(path);
        QTRY_VERIFY(find<QFileDialog>() == nullptr);
        clicks_ += 2;
    }

    void tick(int row) {
        auto* fleet = find<QTableView>("fleet");
        fleet->setCurrentIndex(fleet->model()->index(row, 0));
        QTest::keyClick(fleet, Qt::Key_Space);
        settle();
    }

    /// By the workbook's own cells, and not by what the import made of them.
    void verifyOrders(const Table& orders) {
        for (int row = 0; row < orders.rowCount(); ++row) {
            const ShownPlan::Whereabouts at = plan().jobs[row];
            QVERIFY(at.route >= 0);
            const double start = plan().plan.routes[at.route].events[at.event].start;
            const auto windows = windowsIn(cellOf(orders, row, "Opening Hours"));
            QVERIFY(windows.empty() || std::ranges::any_of(windows, [&](const Halves& window) {
                        return start >= parseTime(window.first)->minutes.value - 1e-6 &&
                               start <= parseTime(window.second)->minutes.value + 1e-6;
                    }));
        }
    }

    void verifyRoute(const TableSet& tables, int route) {
        const RouteFigures& figures = plan().audit.routes[route];
        const std::vector<Event>& events = plan().plan.routes[route].events;
        const auto own = [&](const char* heading) {
            return cellOf(*tables.find(TableKind::Drivers), figures.driver, heading);
        };
        for (const auto& [load, room] : {std::pair{"Weight (kg)", "Max Weight (kg)"},
                                         {"Pallets", "Pallets"},
                                         {"Chilled Crates", "Chilled Crates"}}) {
            double aboard = 0;
            for (size_t index = 0; index < events.size(); ++index) {
                const std::optional<int> job = figures.events[index].job;
                aboard = events[index].kind == EventKind::Reload ? 0 : aboard;
                aboard += job ? std::stod(cellOf(*tables.find(TableKind::Customers), *job, load)) : 0;
                QCOMPARE_LE(aboard, std::stod(own(room)));
            }
        }
        QCOMPARE_GE(events.front().start, parseTime(own("Shift Start"))->minutes.value);
        QCOMPARE_LE(events.back().end, parseTime(own("Shift End"))->minutes.value + 60);
        QVERIFY(own("Reload") == "yes" || figures.trips.size() == 1);
        QVERIFY(own("Range (km)").empty() || figures.distance.value <= std::stod(own("Range (km)")));
        const double speed = figures.distance.value / figures.driving.value * minutesPerHour;
        QVERIFY(own("Type") == "bike" ? speed <= 16.01 : speed > 16.01);
        const auto isLunch = [](const Event& event) {
            return event.kind == EventKind::Break && event.start >= 690 && event.start <= 810 &&
                   event.end - event.start > 29.99;
        };
        QVERIFY(events.back().end <= 810 || events.front().start >= 720 || std::ranges::any_of(events, isLunch));
    }

private slots:
    void plansWednesdayFromTheStartPage() {
        click("importSheets");
        pick(toQt(workbook()));
        QTRY_VERIFY_WITH_TIMEOUT(find<QDialog>("importDialog") != nullptr, patience);
        click("lookUp");
        pick(extract());
        QTRY_VERIFY_WITH_TIMEOUT(find<QLabel>("verdict")->text().startsWith("2 questions"), patience);
        click("suggestions");
        click("import");
        QTRY_VERIFY_WITH_TIMEOUT(document().scenario(), patience);
        activate();
        find<QComboBox>("effort")->setCurrentIndex(0);
        solveToTheEnd();
        QCOMPARE_LE(clicks_ + 3, 15);

        const TableSet tables = sheets();
        QCOMPARE(std::ssize(scenario().jobs), 119);
        verifyOrders(*tables.find(TableKind::Customers));
        for (int route = 0; route < plan().routeCount(); ++route) {
            verifyRoute(tables, route);
        }
        const auto vehicleOf = [this](int row) {
            return scenario().profiles[scenario().drivers[row].mobility.profile].vehicle;
        };
        QVERIFY(vehicleOf(0) == usualTruck && vehicleOf(6) == Vehicle() &&
                vehicleOf(7) == Vehicle{RoadProfile::Bicycle});
        QCOMPARE(cell("fleet", 7, 1), "Driver 8");
        QVERIFY(cell("fleet", 0, 9).endsWith(" of 18"));
    }

    void theFleetShowsLoadsAndWhoIsAtWork() {
        openTables("day", {.customers = "id,x,y,demand,demand_pallets\nA,10,0,5,2\nB,0,10,5,1\n",
                           .drivers = "id,count,capacity,capacity_pallets,fixed_cost,cost_per_distance\nvan,2,20,4,9,"
                                      "1\ntruck,0,90,9,50,1\n"});
        showTab("Fleet");
        tick(1);
        QCOMPARE(scenario().drivers[0].absentUnits, std::vector{2});
        tick(2);
        QCOMPARE(scenario().drivers[1].count, 1);
        solveToTheEnd();
        QCOMPARE(cell("fleet", 0, 8) + ", " + cell("fleet", 0, 9), "10 of 20, 3 of 4");
        QCOMPARE(find<QTableView>("fleet")->model()->index(0, 9).data(Qt::UserRole).toDouble(), 0.75);
        tick(0);
        QCOMPARE(plan().countOf(Outcome::Unserved), 2);
        tick(0);
        QCOMPARE(cell("fleet", 0, 4), "2");
    }

    void theSliderTradesCostForEvenDays() {
        openTables("day", {.customers = "id,x,y,service\nA,10,0,100\nB,10,1,100\nC,10,2,100\nD1,10,3,100\n",
                           .drivers = "id,count,max_stops\nvan,2,3\n"});
        solveToTheEnd();
        const auto gap = [this] { return std::abs((plan().audit.routes[0].paid - plan().audit.routes[1].paid).value); };
        QCOMPARE_GT(gap(), 190);
        QVERIFY(find<QLabel>("workingDays")->text().contains("waiting"));
        QTest::keyClick(find<QSlider>("evenness"), Qt::Key_End);
        QTRY_VERIFY_WITH_TIMEOUT(scenario().settings.balanceCost > 0 && !document().isPlanOutdated() &&
                                     !window_->runner().isRunning(),
                                 patience);
        QCOMPARE_LT(gap(), 5);
        QCOMPARE(find<QSlider>("evenness")->value(), 4);
    }

    void saysWhatWouldServeTheLeftovers() {
        openTables("day", {.customers = "id,x,y,service\nA,10,0,30\nB,10,0,35\n", .drivers = "id,shift_end\nvan,50\n"});
        solveToTheEnd();
        QTRY_VERIFY_WITH_TIMEOUT(find<QLabel>("relief")->isVisible(), patience);
        QCOMPARE(find<QLabel>("relief")->text(), "40 minutes of overtime would serve it.");
    }
};

QTEST_MAIN(WholesalerTest)
#include "wholesaler_test.moc"
