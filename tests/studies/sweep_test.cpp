#include "api/load_tables.h"
#include "studies/catalogue.h"
#include "studies/results.h"
#include "studies/sweep.h"
#include "tests/support/scenarios.h"

#include <QTest>

using namespace routewright;
using namespace routewright::studies;
using namespace routewright::testing;

namespace {

const Csv line{.customers = "id,x,y,demand\nA,10,0,2\nB,20,0,2\n",
               .drivers = "id,count,capacity\nvan,2,4 kg\nbike,0,1\n"};
const SolveOptions quick{.method = "search", .iterations = 200, .threads = 1};

Table resultsOf(const std::shared_ptr<const Scenario>& scenario, const std::vector<Axis>& axes) {
    Sweep sweep(scenario, axes, quick);
    std::vector<Point> points;
    for (int index = 0; index < sweep.size(); ++index) {
        points.push_back(sweep.solvePoint(index, {}).value().value_or(Point()));
    }
    return resultsTable(*scenario, axes, points);
}

} // namespace

class SweepTest : public QObject {
    Q_OBJECT

private slots:
    void solvesEachCombination() {
        const Table results = resultsOf(
            scenarioOf(line), {{"drivers[van].capacity", {"50%", "same"}}, {"drivers[van].count", {"1", "2", "many"}}});
        QCOMPARE(columnOf(results, "objective"), "20|60||40|40|");
        QCOMPARE(columnOf(results, "unserved"), "1|0||0|0|");
        QVERIFY(columnOf(results, "note").contains("many"));
    }

    void refusesWhatCannotBeVaried() {
        for (const char* text : {"colour=1,2", "lat=1", "battery=50%", "depots=7", "speed=fast", "postpone=yes"}) {
            QVERIFY2(hasErrors(Sweep(scenarioOf(line), {parseAxis(text).value()}, quick).problems()), text);
        }
        QVERIFY(!parseAxis("speed").has_value());
    }

    void eachSampleHasItsPapersStudies_data() {
        QTest::addColumn<QString>("names");
        QTest::newRow("midwest-long-haul") << "electric rechargers battery outsourcing fleet-size capacity";
        QTest::newRow("boston-parcel-week") << "consistency drivers-novelty spread fleet-size capacity";
        QTest::newRow("berlin-crowd") << "fleet-mix depots fleet-size capacity";
        QTest::newRow("belgian-appointments") << "discounts fleet-size";
        QTest::newRow("madrid-lunch-peak") << "riders interval history postponing capacity";
    }

    void eachSampleHasItsPapersStudies() {
        QFETCH(const QString, names);
        const auto scenario = loadScenario(sourcePath("resources/samples") / QTest::currentDataTag()).scenario;
        QStringList found;
        for (const Study& study : studiesFor(*scenario)) {
            found << QString::fromUtf8(study.name);
            for (const Axis& axis : study.axes) {
                for (const std::string& value : axis.values) {
                    const LoadResult loaded = loadTables(varied(*scenario, axis.key, value).value());
                    QVERIFY2(!hasErrors(loaded.problems), (axis.key + "=" + value).c_str());
                }
            }
        }
        QCOMPARE(found.join(' '), names);
    }

    void electricTrucksReplaceTheDieselsThatAreUsed() {
        // Two of the nine diesels are needed, and the smaller battery reaches only the near job.
        const auto scenario =
            scenarioOf({.customers = "id,x,y,demand\nA,30,0,1\nB,-80,0,1\n",
                        .drivers = "id,count,capacity,cost_per_distance,battery,consumption,co2_per_distance\n"
                                   "diesel,9,1,2,,,1\nev,0,1,1,200,1,0\n"});
        const Table results = resultsOf(scenario, {{"battery", {"50%", "100%"}}, {"electric", {"0%", "50%", "100%"}}});
        QCOMPARE(columnOf(results, "objective"), "440|380|60|440|280|220");
        QCOMPARE(columnOf(results, "unserved"), "0|0|1|0|0|0");
        QCOMPARE(columnOf(results, "electric_share"), "0|0.5|0.5|0|0.5|1");
        QCOMPARE(columnOf(results, "co2"), "220|160|0|220|60|0");
    }

    void sitesAreRankedByWhatTheySaveAndAddedOneByOne() {
        // Near and Twin both open the way to A. Far opens that to B, which saves less.
        const auto scenario = scenarioOf({.customers = "id,x,y,demand\nA,90,0,1\nB,-70,0,1\n",
                                          .drivers = "id,count,capacity,cost_per_distance,battery,consumption\n"
                                                     "diesel,2,1,3,,\nev,2,1,1,100,1\n",
                                          .rechargers = "id,x,y,power,plugs\nIdle,0,50,60,0\nFar,-60,0,60,0\n"
                                                        "Twin,60,11,60,0\nNear,60,0,60,0\nBuilt,0,-50,60,\n"});
        const Table results = resultsOf(scenario, {{"sites", sitingValues(*scenario)}});
        QCOMPARE(columnOf(results, "sites"), "none|Idle|Far|Twin|Near|best 1|best 2|best 3|all");
        QCOMPARE(columnOf(results, "rank"), "|4|3|2|1||||");
        QCOMPARE(results.cell(6, results.columnCount() - 4), "Near|Far");
        QCOMPARE(columnOf(results, "saving"), "|0|280|354.09|360|360|640|640|640");
    }

    void postponingAnOrderSparesAThirdPartyTrip() {
        // The rider is back at minute 20, too late for the order of minute 15, which a third party takes at 10 + 10
        // x 20.
        const auto scenario =
            scenarioOf({.customers = "id,x,y,ordered_at\nA,10,0,0\nB,10,0,15\n",
                        .drivers = "id\nrider\n",
                        .settings = "key,value\nmodel,dispatch\nspeed,60\nwave_interval,15\nthird_party_weight,10\n"});
        QCOMPARE(columnOf(resultsOf(scenario, {{"postpone", {"no", "yes"}}}), "objective"), "220|35");
        // The wait counts against max_delivery_time.
        const auto bounded = loadTables(scenario->tables, {{"max_delivery_time", "24"}}).scenario;
        QCOMPARE(columnOf(resultsOf(bounded, {{"postpone", {"no", "yes"}}}), "objective"), "220|220");
        const auto never = loadTables(scenario->tables, {{"postponing", "never"}}).scenario;
        QCOMPARE(columnOf(resultsOf(never, {{"postpone", {"no", "yes"}}}), "objective"), "220|35");
    }
};

QTEST_GUILESS_MAIN(SweepTest)
#include "sweep_test.moc"
