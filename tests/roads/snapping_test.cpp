#include "io/text/files.h"
#include "roads/paths.h"
#include "roads/router.h"
#include "roads/watch.h"
#include "tests/support/osm_file.h"
#include "tests/support/scenarios.h"
#include "travel/travel.h"

#include <QTemporaryDir>
#include <QTest>

#include <fmt/core.h>

using namespace routewright;
using namespace routewright::testing;

/// Where a place is served from, and by which vehicle, as a scenario has it. The depot lies at s.
class SnappingTest : public QObject {
    Q_OBJECT

    QTemporaryDir scratch_;

    /// A customer at each of the letters.
    Csv tablesOn(const OsmFile& map, std::string_view letters, const std::string& street = {}) {
        Csv csv{.depots = fmt::format("id,lat,lon\nD,{},{}\n", map['s'].y, map['s'].x),
                .customers = "id,lat,lon,street\n",
                .settings = "key,value\nroads," + map.write(scratch_.filePath("map.osm").toStdString()) + "\n"};
        for (const char letter : letters) {
            csv.customers += fmt::format("{},{},{},{}\n", letter, map[letter].y, map[letter].x, street);
        }
        return csv;
    }

    /// Between two places, by the first driver. -1 if there is no way.
    static double metresIn(const Csv& csv, int from = 0, int to = 1) {
        const auto scenario = scenarioOf(csv);
        const std::optional<Leg> leg = legBetween(*scenario, scenario->drivers[0].mobility, from, to);
        return leg ? 10 * std::round(100 * leg->distance.value) : -1;
    }

    static QString warningsOf(const Csv& csv) {
        QString text;
        for (const Problem& problem : load(csv).problems) {
            text += problem.severity == Severity::Warning ? QString::fromStdString(problem.message) : "";
        }
        return text;
    }

private slots:
    void nobodyIsServedFromAMotorwayATunnelOrABridge() {
        for (const char* tags :
             {"highway=motorway|oneway=no", "highway=trunk|motorroad=yes", "tunnel=yes", "bridge=viaduct"}) {
            const OsmFile map = OsmFile("s    A    B\n\n     x\nC         E").way("sABE").way("sC").way("CE", tags);
            QCOMPARE(metresIn(tablesOn(map, "x")), 500);
        }
    }

    void norFromTheOtherBank() {
        OsmFile map("s    A    B\nr         v\n     x\n\n\nC    F    E");
        map.way("sABEFC");
        QCOMPARE(metresIn(tablesOn(map, "x")), 500);
        map.addWay({'r', 'v'}, "waterway=river");
        QCOMPARE(metresIn(tablesOn(map, "x")), 2000);
    }

    void anIslandWithoutRoadsIsLeftOverAndAPierIsNot() {
        OsmFile map("s    A    B\nc         d\n  p i j\n     x\n    l k\n                              F\n             "
                    "                 G");
        map.way("sAB").way("FG", "highway=footway").addWay({'c', 'd'}, "natural=coastline");
        map.addWay({'i', 'j', 'k', 'l', 'i'}, "natural=coastline");
        const Csv csv = tablesOn(map, "xp");
        QCOMPARE(metresIn(csv), -1);
        QCOMPARE(metresIn(csv, 0, 2), 200);
        QVERIFY2(warningsOf(csv).contains("across water"), qPrintable(warningsOf(csv)));
    }

    void aFerryTakesItsDurationAndIsNamed() {
        OsmFile map("s A         B x");
        map.way("sA").way("Bx").addWay({'A', 'B'}, "route=ferry|duration=00:25|maxweight=7.5");
        Csv csv = tablesOn(map, "x");
        const auto scenario = scenarioOf(csv);
        QCOMPARE(std::round(legBetween(*scenario, {}, 0, 1).value_or(Leg()).duration.value), 26);
        QVERIFY(warningsOf(csv).contains("ferry"));
        csv.drivers = "id,weight\ntruck,12\n";
        QCOMPARE(metresIn(csv), -1);
        QVERIFY2(warningsOf(csv).contains("not connected"), qPrintable(warningsOf(csv)));
    }

    void theStreetInTheAddressIsPreferred() {
        OsmFile map("s    A    B\n\nC    F    E");
        map.way("sAB", "name=Back Lane")
            .way("BE")
            .way("EFC", "name=High Street")
            .addNode('x', OsmFile::atMetres(500, 70));
        QCOMPARE(metresIn(tablesOn(map, "x")), 500);
        const Csv csv = tablesOn(map, "x", "12 High St");
        QCOMPARE(metresIn(csv), 1700);
        QCOMPARE(map.lettersOn(roads::pathBetween(*scenarioOf(csv), 0, 0, 1)), "sABEFx");
    }

    void aRoadForCallsLeadsToThemAndIsNoShortCut() {
        for (const char* tags :
             {"access=private", "motor_vehicle=destination", "maxweight=1|maxweight:conditional=none @ delivery"}) {
            OsmFile map("sA  B  Ct\n    x\n    y\n\n\n E     F");
            map.way("sAEFCt").way("ABC", tags).way("Bxy");
            const Csv csv = tablesOn(map, "xyt");
            QCOMPARE(metresIn(csv), 500);
            QCOMPARE(metresIn(csv, 1, 2), 100);
            QCOMPARE(metresIn(csv, 2, 3), 600);
            QCOMPARE(metresIn(csv, 0, 3), 1800);
            QCOMPARE(map.lettersOn(roads::pathBetween(*scenarioOf(csv), 0, 2, 0)), "yxBAs");
        }
    }

    void aPrivateGateOpensForACallBehindIt() {
        const OsmFile map = OsmFile("s    A g  x").way("sAgx").tag('g', "barrier=gate|access=private");
        QCOMPARE(metresIn(tablesOn(map, "x")), 1000);
    }

    void aLimitAtNightHoldsOnlyForThoseWhoDriveThen() {
        const OsmFile map =
            OsmFile("sA Bt\n\n C E").way("sA").way("AB", "hgv:conditional=no @ (22:00-06:00)").way("ACEBt");
        Csv csv = tablesOn(map, "t");
        csv.drivers = "id,profile,shift_start,shift_end\nT,truck,7:00,17:00\n";
        QCOMPARE(metresIn(csv), 400);
        csv.drivers = "id,profile,shift_start,shift_end\nT,truck,5:00,17:00\n";
        QCOMPARE(metresIn(csv), 800);
    }

    void eachVehicleKeepsToItsOwnSizeAndAlikeOnesShareTheirLegs() {
        const OsmFile map = OsmFile("sA Bt\n\n C E").way("sA").way("AB", "maxheight=3|maxwidth=2.3").way("ACEBt");
        Csv csv = tablesOn(map, "t");
        csv.drivers = "id,Height (cm),width,GVW (kg)\nlow,250,2,3000\nlower,\"7'6\"\"\",,\nhigh,320,,\nwide,,2.4 m,\n";
        const auto scenario = scenarioOf(csv);
        QString profiles;
        for (const Driver& driver : scenario->drivers) {
            profiles += QString::number(driver.mobility.profile);
        }
        QCOMPARE(profiles, "0011");
        QCOMPARE(std::round(10 * legBetween(*scenario, {1}, 0, 1).value_or(Leg()).distance.value), 8);
        csv.drivers = "id,weight,height\nT,7500,tall\n";
        QCOMPARE(placesOf(load(csv).problems), "drivers.csv:2:weight drivers.csv:2:height");
    }

    void aTruckLeavesToAVanTheDoorThatOnlyThatReaches() {
        const OsmFile map = OsmFile("s    A    x").way("sA").way("Ax", "maxweight=3.5");
        Csv csv = tablesOn(map, "x");
        csv.drivers = "id,profile\nT,truck\n";
        QCOMPARE(metresIn(csv), 500);
        csv.drivers += "V,van\n";
        QCOMPARE(metresIn(csv), -1);
    }

    void aKeptGraphGivesTheSameLegsAndIsNotPreparedAgain() {
        const OsmFile map = OsmFile("sA Bt\n\n C E").way("sA").way("AB", "oneway=yes").way("ACEBt");
        const auto extract = std::make_shared<const roads::Extract>(
            roads::readExtract(map.write(scratch_.filePath("kept.osm").toStdString())));
        const std::vector<roads::Site> sites{{map['s']}, {map['t']}};
        int steps = 0;
        const roads::Watch watch(
            {.onProgress = [&](std::string_view step, double) { steps += step.starts_with("Prep") ? 1 : 0; },
             .cacheFolder = scratch_.filePath("cache").toStdString()});
        const auto legsAndSteps = [&] {
            const roads::Router router(extract, roads::RoadRules(*extract, {}), "kept");
            const std::vector<roads::Weight> legs = router.legsBetween(sites, sites).legs;
            return std::tuple(legs, map.lettersOn(router.pathBetween(sites[1], sites[0])), std::exchange(steps, 0) > 0);
        };
        const auto [legs, path, wasPrepared] = legsAndSteps();
        QVERIFY(wasPrepared && path == "tBECAs");
        QVERIFY(legsAndSteps() == std::tuple(legs, path, false));
        testing::writeFile(filesIn(scratch_.filePath("cache/roads").toStdString()).at(0), "damaged");
        QVERIFY(legsAndSteps() == std::tuple(legs, path, true));
    }
};

QTEST_GUILESS_MAIN(SnappingTest)
#include "snapping_test.moc"
