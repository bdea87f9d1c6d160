#include "api/load_tables.h"
#include "io/benchmarks/benchmark_reader.h"
#include "io/table_files.h"
#include "tests/support/scenarios.h"

#include <QTemporaryDir>
#include <QTest>

using namespace routewright;
using namespace routewright::testing;

namespace {

// The depot is at the origin, and the customers at (1, 1) and (3, 4): legs of 1.414, 3.606 and 5.
constexpr std::string_view vrplib =
    "NAME : t\r\nDIMENSION :\t3\r\nEDGE_WEIGHT_TYPE : EUC_2D\r\nCAPACITY : 10\r\nNODE_COORD_SECTION\r\n"
    "1 0 0\r\n2 1 1\r\n3 3 4\r\nDEMAND_SECTION\r\n1 0\r\n2 4\r\n3 6\r\nDEPOT_SECTION\r\n1\r\n-1\r\nEOF\r\n";
constexpr std::string_view solomon =
    "T1\n\nVEHICLE\nNUMBER CAPACITY\n2 10\n\nCUSTOMER\nCUST NO. X Y DEMAND READY DUE SERVICE\n"
    "0 0 0 0 0 100 0\n1 1 1 4 0 50 2\n2 3 4 6 0 50 2\n";
constexpr std::string_view liLim = "2 10 1\n0 0 0 0 0 100 0 0 0\n1 3 4 -5 0 50 2 2 0\n2 1 1 5 0 50 2 0 1\n";
constexpr std::string_view schneider =
    "StringID Type x y demand ReadyTime DueDate ServiceTime\n"
    "D0 d 0 0 0 0 65 0\nS1 f 10 0 0 0 65 0\nC1 c 14 0 5 0 60 1\n\n"
    "Q Vehicle fuel tank capacity /11.0/\nC Vehicle load capacity /200.0/\nr fuel consumption rate /1.0/\n"
    "g inverse refueling rate /2.0/\nv average Velocity /1.0/\n";
constexpr std::string_view convrp =
    "NAME: t\nDIMENSION: 3\nNUM_DAYS: 2\nCAPACITY: 10\nDISTANCE: 14\nEDGE_WEIGHT_FORMAT: EUC_2D\nNODE_COORD_SECTION\n"
    "1 2 2\n2 4 5\nDEMAND_SECTION\n1 4 -1\n2 6 6\nSVC_TIME_SECTION\n1 1 0\n2 2 3\nDEPOT_SECTION\n1 1\n-1\nEOF\n";
constexpr std::string_view cordeau =
    "2 1 2 2\n12 10\n0 10\n1 1 1 1 4 1 2 1 2\n2 3 4 2 6 1 2 1 2\n3 0 0 0 0 0 0\n4 3 8 0 0 0 0\n";

// Depots 1 and 2 are 100 apart. Customer 3 is near the second, and 4 near the first: 1.414 away.
constexpr std::string_view twoDepots =
    "TYPE: MDVRPTW\nEDGE_WEIGHT_TYPE: EUC_2D\nDIMENSION: 4\nVEHICLES: 3\nCAPACITY: 10\nVEHICLES_MAX_DURATION: 300\n"
    "NODE_COORD_SECTION\n1 0 0\n2 100 0\n3 101 1\n4 1 1\nTIME_WINDOW_SECTION\n1 0 999\n2 0 999\n3 800 900\n4 0 50\n"
    "VEHICLES_DEPOT_SECTION\n1 1\n2 1\n3 2\nDEPOT_SECTION\n1\n2\nEOF\n";
constexpr std::string_view siteDependent =
    "TYPE: SDVRPTW\nEDGE_WEIGHT_TYPE: EUC_2D\nDIMENSION: 3\nVEHICLES: 2\nNODE_COORD_SECTION\n1 0 0\n2 1 1\n3 3 4\n"
    "DEMAND_SECTION\n1 0\n2 4\n3 6\nCAPACITY_SECTION\n1 10\n2 20\nVEHICLES_ALLOWED_CLIENTS_SECTION\n1 2\n2 3\nEOF\n";
constexpr std::string_view mixedFleet =
    "TYPE: HFVRP\nEDGE_WEIGHT_TYPE: EUC_2D\nDIMENSION: 3\nVEHICLES: 3\nNODE_COORD_SECTION\n1 0 0\n2 1 1\n3 3 4\n"
    "DEMAND_SECTION\n1 0\n2 4\n3 6\nCAPACITY_SECTION\n1 6\n2 6\n3 10\nVEHICLES_FIXED_COST_SECTION\n1 150\n2 150\n3 "
    "900\n"
    "VEHICLES_UNIT_DISTANCE_COST_SECTION\n1 50\n2 50\n3 200\nDEPOT_SECTION\n1\nEOF\n";

LoadResult loadText(std::string_view text) {
    Problems problems;
    const std::optional<TableSet> tables = readBenchmark(text, "instance", problems);
    return tables ? loadTables(*tables) : LoadResult{.problems = problems};
}

double optimumOf(std::string_view text) {
    const LoadResult loaded = loadText(text);
    return loaded.scenario ? solved(*loaded.scenario).objective : NAN;
}

std::string replaced(std::string_view text, std::string_view from, std::string_view to) {
    return std::string(text).replace(text.find(from), from.size(), to);
}

} // namespace

class BenchmarksTest : public QObject {
    Q_OBJECT

private slots:
    void appliesEachSetsConvention() {
        QCOMPARE(optimumOf(vrplib), 1 + 4 + 5);
        QCOMPARE(optimumOf(replaced(vrplib, "CAPACITY : 10", "CAPACITY : 9")), 2 + 10);
        QCOMPARE(optimumOf(solomon), 1.4 + 3.6 + 5);
        QCOMPARE(optimumOf(liLim), 10'000 + std::sqrt(2) + std::sqrt(13) + 5);
        // One route would take 13.02 with its service, and the first depot allows 12.
        QCOMPARE(optimumOf(cordeau), (2 * std::sqrt(2)) + 8);
    }

    void readsWindowsAndPrizes() {
        const std::string sections =
            "TIME_WINDOW_SECTION\n1 0 99\n2 0 9\n3 0 9\nPRIZE_SECTION\n1 0\n2 20\n3 1\nDEPOT_SECTION";
        QCOMPARE(optimumOf(replaced(vrplib, "DEPOT_SECTION", sections)), 2.8 - 20);
    }

    void endsOpenRoutesAtTheirLastCustomer() {
        QCOMPARE(optimumOf(replaced(vrplib, "NAME : t", "TYPE : OVRP")), 1 + 4);
    }

    void readsDepotsHoweverTheyAreListed() {
        for (const char* depots : {"\n1\n3\n-1", "\n1 3 -1", " : 1 3", "\n1 3\n-1"}) {
            const auto scenario = loadText(replaced(vrplib, "\r\n1\r\n-1", depots)).scenario;
            QCOMPARE(columnOf(*scenario->tables.find(TableKind::Depots), "id"),
                     columnOf(*scenario->tables.find(TableKind::Drivers), "depot"));
            QCOMPARE(scenario->depots.size(), 2U);
        }
    }

    void givesEachVehicleItsDepot() {
        // The limit on duration counts from a departure just in time.
        QCOMPARE(optimumOf(twoDepots), 4 * std::sqrt(2));
        const std::string fromFirst = replaced(twoDepots, "3 2\n", "3 1\n");
        QCOMPARE(optimumOf(fromFirst), (2 * std::sqrt(2)) + (2 * std::hypot(101, 1)));
        QCOMPARE(solved(*loadText(replaced(fromFirst, "300", "200")).scenario).status, Status::Partial);
    }

    void sendsOnlyTheVehiclesThatASiteAllows() {
        QCOMPARE(optimumOf(siteDependent), (2 * std::sqrt(2)) + 10);
        QCOMPARE(optimumOf(replaced(siteDependent, "2 3\nEOF", "2 2 3\nEOF")), std::sqrt(2) + std::sqrt(13) + 5);
        QCOMPARE(solved(*loadText(replaced(siteDependent, "2 3\nEOF", "2\nEOF")).scenario).status, Status::Partial);
    }

    void pricesAMixedFleetInHundredths() {
        QCOMPARE(optimumOf(mixedFleet), 3 + std::sqrt(2) + 5);
        QCOMPARE(loadText(mixedFleet).scenario->drivers.size(), 2U);
        QCOMPARE(optimumOf(replaced(mixedFleet, "2 6\n3 10", "2 1\n3 10")), 1.5 + 5 + 9 + (4 * std::sqrt(2)));
    }

    void readsSeveralTripsWithReleases() {
        const std::string trips =
            replaced(replaced(vrplib, "CAPACITY : 10", "CAPACITY : 6\nVEHICLES : 1\nTYPE : MTVRPTWR"), "DEPOT_SECTION",
                     "RELEASE_TIME_SECTION\n1 0\n2 0\n3 40\nVEHICLES_RELOAD_DEPOT_SECTION\n1 1\nDEPOT_SECTION");
        QCOMPARE(loadText(trips).scenario->jobs[1].release.value, 40);
        QCOMPARE_GE(optimumOf(trips), 12);
        QCOMPARE_LE(optimumOf(trips), 13);
        QVERIFY(!loadText(replaced(trips, "RELOAD_DEPOT_SECTION\n1 1", "RELOAD_DEPOT_SECTION\n1 2")).scenario);
    }

    void refusesByNameWhatItCannotPlan() {
        for (const auto& [lines, name] : {std::pair{"TYPE : VRPB", "VRPB"},
                                          {"TYPE : SDVRP", "SDVRP"},

                                          {"VEHICLES_MAX_DISTANCE : 9", "VEHICLES_MAX_DISTANCE"},

                                          {"COMMENT : c\nmax_stops : 1", "max_stops"},
                                          {"VEHICLES : 1\nbackhauls", "backhauls"},
                                          {"EDGE_WEIGHT_FORMAT : LOWER_COL", "LOWER_COL"}}) {
            const LoadResult loaded = loadText(replaced(vrplib, "NAME : t", lines));
            QVERIFY2(!loaded.scenario && loaded.problems.at(0).message.contains(name), name);
        }
        QVERIFY(loadText(replaced(vrplib, "EUC_2D", "CEIL_2D")).problems.at(0).message.contains("CEIL_2D"));
        QVERIFY(!loadText(replaced(vrplib, "CAPACITY : 10", "CAPACITY : 10 3")).scenario);
    }

    void readsExplicitWeights() {
        const auto withWeights = [](const std::string& weights) {
            return "DIMENSION: 3\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: " + weights +
                   "\nDEPOT_SECTION\n1\n-1\n";
        };
        QCOMPARE(optimumOf(withWeights("LOWER_ROW\nEDGE_WEIGHT_SECTION\n5 7\n3")), 15);
        QCOMPARE(optimumOf(withWeights("FULL_MATRIX\nEDGE_WEIGHT_SECTION\n0 1 9\n9 0 2\n3 9 0")), 6);
        QVERIFY(!loadText(withWeights("LOWER_ROW\nEDGE_WEIGHT_SECTION\n5 7")).scenario);
    }

    /// 28 minutes of driving, 1 of service, and 2 for each of the 18 units that are recharged: just in time.
    void readsSchneidersRechargersAndRates() {
        QCOMPARE(optimumOf(schneider), 10000 + 28);
        QCOMPARE(solved(*loadText(replaced(schneider, "D0 d 0 0 0 0 65", "D0 d 0 0 0 0 64")).scenario).status,
                 Status::Partial);
    }

    void readsAWeekWithOneDriverEach() {
        QVERIFY(std::abs(optimumOf(convrp) - (std::sqrt(2) + std::sqrt(13) + 5 + 3 + 13)) < 1e-9);
        const auto scenario = loadText(convrp).scenario;
        QCOMPARE(scenario->settings.consistency.drivers, 1);
        QCOMPARE(scenario->settings.departure, Departure::ShiftStart);
        QCOMPARE(scenario->drivers.front().shift.latest.value, 14);
    }

    void namesTheLineAtFault() {
        QCOMPARE(placesOf(loadText(replaced(convrp, "2 6 6", "2 6")).problems), "instance:12:");
        QCOMPARE(placesOf(loadText(replaced(convrp, "1 4 -1", "1 4 -2")).problems), "instance:11:demand");
        QCOMPARE(placesOf(loadText(replaced(schneider, "S1 f", "S1 x")).problems), "instance:3:");
        QCOMPARE(placesOf(loadText(replaced(schneider, "/2.0/", "/0/")).problems), "instance:9:");
        QCOMPARE(placesOf(loadText(replaced(vrplib, "2 1 1", "2 1 one")).problems), "instance:7:");
        QCOMPARE(placesOf(loadText(replaced(vrplib, "NAME", "BACKHAUL_SECTION")).problems), "instance:1:");
        QCOMPARE(placesOf(loadText(replaced(vrplib, "3 6\r\n", "")).problems), "instance:9:");
        QCOMPARE(placesOf(loadText(replaced(vrplib, "EUC_2D", "GEO")).problems), "instance:3:");
        QCOMPARE(placesOf(loadText(replaced(solomon, "6 0 50 2", "6 0")).problems), "instance:11:");
        QCOMPARE(placesOf(loadText(replaced(liLim, "2 2 0", "2 7 0")).problems), "instance:3:");
        QCOMPARE(placesOf(loadText(replaced(cordeau, "2 1 2 2", "1 1 2 2")).problems), "instance:1:");
        QCOMPARE(placesOf(loadText(replaced(twoDepots, "3 2\n", "3 4\n")).problems), "instance:20:");
        QCOMPARE(placesOf(loadText(replaced(siteDependent, "2 3\nEOF", "2 9\nEOF")).problems), "instance:18:");
        QCOMPARE(placesOf(loadText("Dear planner,\n").problems), "instance:0:");
    }

    void survivesFilesCutShortAnywhere() {
        for (const std::string_view text :
             {vrplib, solomon, liLim, cordeau, schneider, convrp, twoDepots, siteDependent, mixedFleet}) {
            for (size_t length = 0; length < text.size(); ++length) {
                const LoadResult loaded = loadText(text.substr(0, length));
                QVERIFY(loaded.scenario || hasErrors(loaded.problems));
            }
        }
    }

    void convertsToTablesWithTheSameOptimum() {
        for (const std::string_view text :
             {vrplib, solomon, liLim, cordeau, schneider, convrp, twoDepots, siteDependent, mixedFleet}) {
            const QTemporaryDir folder;
            const std::filesystem::path path = folder.path().toStdString();
            const LoadResult loaded = loadText(text);
            QVERIFY(writeTables(loaded.scenario->tables, path));
            QCOMPARE(solved(*loadScenario(path).scenario).objective, optimumOf(text));
            QVERIFY(!writeTables(loaded.scenario->tables, path));
        }
    }
};

QTEST_APPLESS_MAIN(BenchmarksTest)
#include "benchmarks_test.moc"
