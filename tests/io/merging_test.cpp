#include "api/load_tables.h"
#include "domain/settings_table.h"
#include "io/csv/csv_reader.h"
#include "io/import/interpretation.h"
#include "io/merging/columns.h"
#include "io/merging/merge.h"
#include "tests/support/scenarios.h"

#include <QTest>

#include <fmt/core.h>

#include <random>

using namespace routewright;
using namespace routewright::testing;

namespace {

const MergeOptions add{MergeMode::Add};
const MergeOptions update{MergeMode::Update};
const MergeOptions replace{MergeMode::Replace};

TableSet file(const std::string& text, TableKind kind = TableKind::Customers) {
    Problems problems;
    Sheets sheets;
    sheets.emplace(kind, parseCsv(text, "late.csv", kind, problems).value_or(Table("", {})));
    return interpret(std::move(sheets)).tables;
}

TableSet opened(const Csv& csv) {
    return scenarioOf(csv)->tables;
}

QString column(const Merge& merge, std::string_view heading, TableKind kind = TableKind::Customers) {
    return columnOf(*merge.tables.find(kind), heading);
}

/// Added, changed, unchanged, removed and left out.
std::vector<int> counts(const Merge& merge, TableKind kind = TableKind::Customers) {
    const Tally& tally = merge.tallies.at(kind);
    return {tally.added, tally.changed, tally.unchanged, tally.removed, tally.leftOut};
}

std::shared_ptr<const Scenario> scenarioAfter(const Merge& merge) {
    const LoadResult loaded = previewTables(merge.tables, merge.problems);
    if (!loaded.scenario) {
        throw std::runtime_error(placesOf(loaded.problems).toStdString());
    }
    return loaded.scenario;
}

const Csv morning{.customers = "id,x,y,demand,pin_driver,note\nA,1,0,5,van,ring\nB,2,0,6,,\nC,3,0,7,,\n",
                  .settings = "key,value\nspeed,40\n"};

const Csv addressed{.depots = "id,lat,lon\nD,47,9\n",
                    .customers = "id,name,Street,Town,lat,lon,address_match\n"
                                 "A,Inn,Main 1,Vaduz,47.1,9.1,checked\nB,Bar,Side 2,Vaduz,47.2,9.2,house: Side 2\n"};

} // namespace

class MergingTest : public QObject {
    Q_OBJECT

private slots:
    void addsUpdatesAndReplaces() {
        const TableSet late = file("Phone;Qty;Order no;Y;X\n1;8;A;0;1\n;6,0;B;0;2\n3;1,5;N;0;4\n");
        const Merge added = merged(opened(morning), late, add);
        QCOMPARE(counts(added), (std::vector{1, 0, 1, 0, 1}));
        QCOMPARE(column(added, "demand") + ' ' + column(added, "Phone"), "5|6|7|1.5 |||3");
        QCOMPARE(placesOf(added.problems, Severity::Warning), "late.csv:2:");

        const Merge updated = merged(opened(morning), late, update);
        QCOMPARE(counts(updated), (std::vector{1, 1, 1, 0, 0}));
        QCOMPARE(column(updated, "demand"), "8|6|7|1.5");
        QCOMPARE(column(updated, "pin_driver") + ' ' + column(updated, "note"), "van||| ring|||");

        const Merge replaced = merged(opened(morning), late, replace);
        QCOMPARE(counts(replaced), (std::vector{1, 1, 1, 1, 0}));
        QCOMPARE(column(replaced, "Order no"), "A|B|N");
        for (const Merge& merge : {added, updated, replaced}) {
            QCOMPARE(scenarioAfter(merge)->settings.speed, 40);
        }
    }

    void aBlankCellClearsAValueButNoPin() {
        const Merge merge = merged(opened(morning), file("id,demand,pin_driver\nA,,\n"), update);
        QCOMPARE(column(merge, "demand") + ' ' + column(merge, "pin_driver"), "|6|7 van||");
    }

    void aClashGetsANewIdOnce() {
        const MergeOptions both{.renamesClashes = true};
        const TableSet late = file("id,x,y\nA,9,9\nA (2),8,8\n");
        const Merge once = merged(opened(morning), late, both);
        QCOMPARE(column(once, "id"), "A|B|C|A (3)|A (2)");
        QCOMPARE(counts(merged(once.tables, late, both)), (std::vector{0, 0, 2, 0, 0}));
        const Merge fleet = merged(opened(morning), file("id,capacity\nvan,9\n", TableKind::Drivers), both);
        QCOMPARE(counts(fleet, TableKind::Drivers), (std::vector{0, 0, 0, 0, 1}));
    }

    void rowsWithoutIdsAreKnownByTheirContent() {
        TableSet open = opened({});
        open.put(TableKind::Customers, *file("x,y\n1,1\n2,2\n").find(TableKind::Customers));
        const Merge merge = merged(open, file("y,x\n5,5\n1.0,1\n1,1\n"), update);
        QCOMPARE(counts(merge), (std::vector{2, 0, 1, 0, 0}));
        QCOMPARE(column(merge, "id") + ' ' + column(merge, "x"), "row 2|row 3|row 2 (2)|row 4 1|2|5|1");
    }

    void errorsNameTheImportedCell() {
        QCOMPARE(placesOf(merged(opened(morning), file("id,x,y\nN,1,1\nN,2,2\n"), update).problems), "late.csv:3:");
        QCOMPARE(placesOf(merged(opened(morning), file("id;x;y;Qty\nN;1;1;1.234\n"), add).problems), "late.csv:2:Qty");
        const Merge merge = merged(opened(morning), file("ID,x,y,Qty\nN,1,1,-3\n,2,2,1\n"), add);
        Problems problems = previewTables(merge.tables, {}).problems;
        std::ranges::transform(problems, problems.begin(), [&](const Problem& one) { return merge.traced(one); });
        QCOMPARE(placesOf(problems), "late.csv:2:Qty late.csv:3:ID");
    }

    void matchesByIdAndDay() {
        const TableSet week = opened({.customers = "id,x,y,day,demand\nA,1,0,Mon,1\nA,1,0,Tue,2\nB,2,0,Tue,3\n"});
        const Merge moved = merged(week, file("id,x,y,day,demand\nA,5,0,tuesday,9\nB,2,0,2026-03-02,4\n"), update);
        QCOMPARE(column(moved, "demand") + ' ' + column(moved, "x"), "1|9|3|4 5|5|2|2");
        QCOMPARE(scenarioAfter(moved)->days.size(), 2U);
        QCOMPARE(column(merged(week, file("id,demand\nA,7\n"), update), "demand"), "7|7|3");
        QCOMPARE(column(merged(week, file("id,demand\nB,7\n"), {.day = "Mon"}), "x"), "1|1|2|2");
        QVERIFY(hasErrors(merged(week, file("id,x,y\nN,7,7\n"), add).problems));
        QCOMPARE(placesOf(merged(week, file("id,x,y,day\nN,7,7,Wed\n"), add).problems, Severity::Warning),
                 "late.csv:0:");
    }

    void oneDayStaysOneDay() {
        const TableSet dated = opened({.customers = "id,x,y,day\nA,1,0,2026-03-02\n"});
        QCOMPARE(scenarioAfter(merged(dated, file("id,x,y\nN,2,2\n"), add))->days.size(), 1U);
        QCOMPARE(scenarioAfter(merged(opened(morning), file("id,x,y,day\nN,2,2,Mon\n"), add))->days.size(), 1U);
    }

    void figuresKeepTheirMeaning() {
        const std::vector<std::string> loads{"demand", "Weight (kg)", "Gewicht (t)", "load_lb"};
        const std::vector<double> kilos{1, 1, 1000, 0.45359237};
        const std::vector<std::string> times{"service", "Dauer (h)", "service (s)"};
        const std::vector<double> minutes{1, 60, 1.0 / 60};
        std::mt19937 random(1);
        for (int round = 0; round < 200; ++round) {
            // A table with one job of 1234.5 kg, 2.25 m³ and 7.5 minutes.
            const auto table = [&](std::string_view id, size_t load, bool hasVolume) {
                const size_t time = random() % times.size();
                std::string text = fmt::format("id;x;y;{};{}{}\n{};1.5;1;{:.7f};{}{}\n", loads[load], times[time],
                                               hasVolume ? ";volume (l)" : "", id, 1234.5 / kilos[load],
                                               7.5 / minutes[time], hasVolume ? ";2250" : "");
                if (random() % 2 == 0) {
                    std::ranges::replace(text, '.', ',');
                }
                return text;
            };
            const size_t load = random() % loads.size();
            const TableSet open =
                opened({.customers = table("A", load, false), .drivers = "id,capacity (kg),volume (m3)\nvan,2469,9\n"});
            const MergeOptions& options = round % 2 == 0 ? add : replace;
            const auto after = scenarioAfter(merged(open, file(table("N", 1 + (random() % 3), true)), options));
            for (const Job& job : after->jobs) {
                QVERIFY(std::abs((job.demand.value / after->drivers[0].capacity.value) - 0.5) < 1e-6);
                QVERIFY(std::abs(job.delivery.service.value - 7.5) < 1e-6);
            }
            QCOMPARE(after->jobs.back().volume.value / after->drivers[0].volumeCapacity.value, 0.25);
        }
    }

    void aKeptFleetKeepsItsUnit() {
        const TableSet open =
            opened({.customers = "id,x,y,Weight (kg)\nA,1,0,5\n", .drivers = "id,capacity\nvan,800\n"});
        const auto after = scenarioAfter(merged(open, file("id,x,y,Weight (t)\nN,1,1,2\n"), replace));
        QCOMPARE(after->drivers[0].capacity.value / after->jobs[0].demand.value, 0.4);
        QCOMPARE(column(merged(open, file("id,x,y,demand\nN,1,1,2 t\n"), add), "Weight (kg)"), "5|2000");
        QVERIFY(hasErrors(merged(open, file("id,x,y,demand (pallets)\nN,1,1,2\n"), add).problems));
        QCOMPARE(placesOf(merged(opened(morning), file("id,x,y,load (t)\nN,1,1,2\n"), add).problems, Severity::Warning),
                 "late.csv:1:load (t)");
    }

    void aPositionFollowsItsAddress() {
        const std::string header = "id,name,Strasse,Ort,lat,lon,address_match\n";
        const TableSet again =
            file(header + "A,Inn,MAIN 1,Vaduz,47.5,9.5,town: Vaduz\nB,Bar,New 3,Vaduz,47.3,9.3,house: New 3\n");
        const Merge updated = merged(opened(addressed), again, update);
        QCOMPARE(counts(updated), (std::vector{0, 1, 1, 0, 0}));
        QCOMPARE(column(updated, "lat") + ' ' + column(updated, "address_match"), "47.1|47.3 checked|house: New 3");
        QCOMPARE(column(merged(opened(addressed), file("id,lat,lon\nB,47.4,9.4\n"), update), "address_match"),
                 "checked|");

        const TableSet tomorrow =
            file(header + "Z,Inn,Main 1,Vaduz,47.5,9.5,town: Vaduz\nY,Spa,Main 1,Vaduz,47.5,9.5,town: Vaduz\n");
        QCOMPARE(column(merged(opened(addressed), tomorrow, replace), "lat"), "47.1|47.5");
    }

    void readsHeadingsAsTheOpenTableDoes() {
        Table open("", {"Order No", "Customer No", "Weight (kg)", "Pallets", "Opening Hours"});
        for (int column = 0; const char* meaning : {"", "id", "demand (kg)", "ignored", ""}) {
            open.setMeaning(column++, meaning);
        }
        const Table sheet("", {"PALLETS", "Customer No", "Order No", "Weight (kg)", "Opening Hours"});
        QCOMPARE(meaningsLike(open, sheet, TableKind::Customers),
                 (std::map<int, std::string>{{0, ""}, {1, "id"}, {3, "demand (kg)"}}));
        QCOMPARE(counterpartsIn(open, Table("", {"Own Order No", "id", "Phone"}), TableKind::Customers),
                 (std::vector{0, 1, -1}));
    }

    void mergesSettingsOneByOne() {
        TableSet open = opened(morning);
        putSetting(open, "roads", "/maps/home.pbf");
        const TableSet settings = file("key,value\nspeed,30\nmax_leg,9\n", TableKind::Settings);
        for (const auto& [options, speed] : {std::pair{add, "40"}, {update, "30"}, {replace, "30"}}) {
            const TableSet after = merged(open, settings, options).tables;
            QCOMPARE(settingText(after, "speed"), speed);
            QCOMPARE(settingText(after, "roads") + settingText(after, "max_leg"), "/maps/home.pbf9");
        }
        QVERIFY(hasErrors(merged(open, file("key,value\ndistance_unit,mi\n", TableKind::Settings), update).problems));
    }

    void addsLegsToAMatrix() {
        const TableSet open = opened({.matrix = "from,to,distance\nD,A,3\nA,D,4\n"});
        const Merge merge = merged(open, file("to,from,distance (m)\nA,D,5000\nN,D,1000\n", TableKind::Matrix), update);
        QCOMPARE(column(merge, "distance", TableKind::Matrix), "5|4|1");
        const TableSet ofTrucks = file("from,to,distance,profile\nD,A,9,truck\n", TableKind::Matrix);
        QCOMPARE(column(merged(open, ofTrucks, update), "distance", TableKind::Matrix), "3|4|9");
        const TableSet square = file("id,D,A\nD,0,1\nA,1,0\n", TableKind::Matrix);
        QCOMPARE(counts(merged(open, square, add), TableKind::Matrix), (std::vector{0, 0, 0, 0, 2}));
    }
};

QTEST_APPLESS_MAIN(MergingTest)
#include "merging_test.moc"
