#include "tests/support/scenarios.h"
#include "travel/travel.h"

#include <QTemporaryDir>
#include <QTest>

#include <algorithm>

using namespace routewright;
using namespace routewright::testing;

class ScenarioTest : public QObject {
    Q_OBJECT

private slots:
    void needsOnlyIdsAndPositions() {
        const auto scenario =
            scenarioOf({.depots = "id,lat,lon\nD,50,4\n", .customers = "ID, Latitude,Lng\n007,51,5\n"});
        const Job& job = scenario->jobs.front();
        QCOMPARE(job.id, "007");
        QVERIFY((scenario->places[job.delivery.place].position == Position{5, 51}));
        QVERIFY(job.required && !job.delivery.window.latest.isLimited());
        QVERIFY(!scenario->drivers.front().capacity.isLimited());
        QCOMPARE(scenario->drivers.front().tariff.perDistance.value, 1);
        QCOMPARE(scenario->settings.speed, 50);
        QCOMPARE(scenario->settings.detourFactor, 1.3);
        QCOMPARE(scenarioOf({})->settings.speed, 60);
    }

    void makesAJobWithRevenueOptional() {
        const auto scenario =
            scenarioOf({.customers = "id,x,y,revenue,required\nA,1,1,5,\nB,1,1,5,Yes\nC,1,1,,\nE,1,1,,no\n"});
        QVERIFY(std::ranges::equal(scenario->jobs, std::array{false, true, true, false}, {}, &Job::required));
    }

    void listsEveryProblemAtOnce() {
        const LoadResult loaded = load({.depots = "id,x\nD,0\n",
                                        .customers = "id,x,y,Demand,earliest,latest,depots\nA,1,1,lots,,,\nA,2,2,1,,,\n"
                                                     "B,3,3,1,10:00,9:00,\nC,4,4,1,,,Nowhere\n",
                                        .drivers = "id,capacity\n"});
        QVERIFY(!loaded.scenario);
        QCOMPARE(placesOf(loaded.problems), "customers.csv:2:Demand customers.csv:3:id customers.csv:4:latest "
                                            "customers.csv:5:depots depots.csv:1:y drivers.csv:0:");
        QVERIFY(std::ranges::none_of(loaded.problems, &std::string::empty, &Problem::remedy));
    }

    void refusesBadCellsAndAcceptsTheNearestGoodOnes() {
        struct Case {
            std::string Csv::* table;
            const char* bad;
            const char* good;
            const char* place;
        };
        for (const Case& example : std::initializer_list<Case>{
                 {&Csv::customers, "id,x,y,demand\nA,1,1,-1", "id,x,y,demand\nA,1,1,0", "customers.csv:2:demand"},
                 {&Csv::customers, "id,x,y,demand\nA,1,1,\"1,200\"", "id,x,y,demand\nA,1.5,1,\"1,200\"",
                  "customers.csv:2:demand"},
                 {&Csv::customers, "id;x;y;demand\nA;1;1;1.200", "id;x;y;demand\nA;1,5;1;1.200",
                  "customers.csv:2:demand"},
                 {&Csv::customers, "id,x,y\nA,1,", "id,x,y\nA,1,0", "customers.csv:2:y"},
                 {&Csv::customers, "id,x,y\n,1,1\nB,2,2", "id,x,y\n0,1,1\nB,2,2", "customers.csv:2:id"},
                 {&Csv::customers, "id,x,y\nD,1,1", "id,x,y\nd,1,1", "customers.csv:2:id"},
                 {&Csv::customers, "id,lat,lon\nA,1,1", "id,x,y,lat\nA,1,1,1", "customers.csv:1:lat"},
                 {&Csv::customers, "id,x,y,X\nA,1,1,1", "id,x,y,z\nA,1,1,1", "customers.csv:1:X"},
                 {&Csv::customers, "id,x,y,earliest,latest\nA,1,1,9:00,8:59", "id,x,y,earliest,latest\nA,1,1,9:00,9:00",
                  "customers.csv:2:latest"},
                 {&Csv::customers, "id,x,y,required\nA,1,1,maybe", "id,x,y,required\nA,1,1,TRUE",
                  "customers.csv:2:required"},
                 {&Csv::customers, "id,x,y,pickup_x\nA,1,1,2", "id,x,y,pickup_x\nA,1,1,", "customers.csv:2:pickup_y"},
                 {&Csv::customers, "id,x,y,day\nA,1,1,Mon\nA,1,2,Tue", "id,x,y,day\nA,1,1,Mon\nA,1,1,Tue",
                  "customers.csv:3:x"},
                 {&Csv::customers, "id,x,y,day\nA,1,1,Mon\nA,1,1,monday", "id,x,y,day\nA,1,1,Mon\nB,1,1,monday",
                  "customers.csv:3:id"},
                 {&Csv::drivers, "id,count\nvan,1.5", "id,count\nvan,2.0", "drivers.csv:2:count"},
                 {&Csv::drivers, "id,count\nvan,0", "id,count\nvan,0\ncar,1", "drivers.csv:1:count"},
                 {&Csv::drivers, "id\nvan\nvan", "id\nvan\nVan", "drivers.csv:3:id"},
                 {&Csv::drivers, "id,end_depot\nvan,A", "id,end_depot\nvan,D", "drivers.csv:2:end_depot"},
                 {&Csv::drivers, "", "id\nvan", "drivers.csv:0:"},
                 {&Csv::depots, "id,x,y\nD,0,0\nE,1,1", "id,x,y\nE,1,1", "drivers.csv:2:depot"},
                 {&Csv::rechargers, "id,x,y,power\nR,1,1,0", "id,x,y,power\nR,1,1,1", "rechargers.csv:2:power"},
                 {&Csv::settings, "key,value\nsped,40", "key,value\nSpeed,40", "settings.csv:2:key"},
                 {&Csv::settings, "key,value\nspeed,0", "key,value\nspeed,0.1", "settings.csv:2:value"},
                 {&Csv::settings, "key,value\nwaiting,no", "key,value\nwaiting,Forbidden", "settings.csv:2:value"},
                 {&Csv::matrix, "from,to,distance,duration\nD,A,1,1\nA,D,1,",
                  "from,to,distance,duration\nD,A,1,1\nA,D,,", "matrix.csv:3:duration"},
                 {&Csv::matrix, "from,to,distance\nD,A,1\nD,A,2", "from,to,distance\nD,A,1\nD,A,1",
                  "matrix.csv:3:distance"},
                 {&Csv::matrix, "from,to,distance\nX,Y,1", "from,to,distance\nX,Y,1\nD,A,1", "matrix.csv:0:"},
             }) {
            Csv csv;
            csv.*example.table = example.bad;
            QCOMPARE(placesOf(load(csv).problems), example.place);
            csv.*example.table = example.good;
            QCOMPARE(placesOf(load(csv).problems), "");
        }
    }

    void refusesPositionsOffTheGlobe() {
        const std::string depots = "id,lat,lon\nD,90,-180\n";
        QCOMPARE(placesOf(load({.depots = depots, .customers = "id,lat,lon\nA,91,181\n"}).problems),
                 "customers.csv:2:lat customers.csv:2:lon");
    }

    void warnsOfAnHourWrittenAsANumber() {
        const LoadResult loaded =
            load({.depots = "id,lat,lon\nD,50,4\n", .customers = "id,lat,lon,latest\nA,51,4,17\n"});
        QCOMPARE(placesOf(loaded.problems, Severity::Warning), "customers.csv:2:latest");
    }

    void warnsOnceOfASkillThatNoDriverHas() {
        const LoadResult loaded = load(
            {.customers = "id,x,y,skills\nA,1,1,cold\nB,2,2,cool\nC,3,3,cool\n", .drivers = "id,skills\nvan,cold\n"});
        QCOMPARE(placesOf(loaded.problems, Severity::Warning), "customers.csv:3:skills");
    }

    void countsDatedTimesFromTheRowsDay() {
        const auto scenario = scenarioOf(
            {.customers = "id,x,y,day,earliest,latest\nA,1,1,2026-03-02,2026-03-02 22:00,2026-03-03 02:00\n"});
        QCOMPARE(scenario->jobs.front().delivery.window.latest.value, 26 * 60);
    }

    void neverIgnoresAPhysicalLimit() {
        const std::string waves = "key,value\nmodel,dispatch\n";
        const std::string twoDays = "id,x,y,day\nA,1,1,Mon\nA,1,1,Tue\n";
        for (const auto& [csv, model] :
             {std::pair{Csv{.settings = "key,value\nmax_delivery_time,30\n"}, "dispatch"},
              {Csv{.drivers = "id,back_at\nvan,9:00\n"}, "dispatch"},
              {Csv{.customers = "id,x,y,ordered_at\nA,1,1,9:00\n"}, "dispatch"},
              {Csv{.drivers = "id,battery\nvan,50\n", .settings = waves}, "batteries"},
              {Csv{.drivers = "id,start_x,start_y\nvan,1,1\n", .settings = waves}, "occasional"},
              {Csv{.drivers = "id,max_distance\nvan,50\n", .settings = waves}, "max_distance"},
              {Csv{.settings = waves + "max_work,9:00\n"}, "max_work"},
              {Csv{.customers = twoDays, .settings = waves + "max_arrival_spread,5\n"}, "consistency"},
              {Csv{.settings = waves + "max_route_novelty,0.5\n"}, "consistency"}}) {
            const LoadResult loaded = load(csv);
            QVERIFY(loaded.scenario && hasErrors(loaded.problems));
            QVERIFY(describe(loaded.problems.front()).contains(model));
            QVERIFY(!solve(*loaded.scenario));
        }
    }

    void acceptsOrdersThatCameInBeforeAnyoneLeaves() {
        const LoadResult loaded =
            load({.customers = "id,x,y,day,ordered_at\nA,1,1,2026-03-03,2026-03-02 17:00\nB,1,1,2026-03-03,7:30\n",
                  .drivers = "id,shift_start\nvan,8:00\n"});
        QCOMPARE(placesOf(loaded.problems) + placesOf(loaded.problems, Severity::Warning),
                 "customers.csv:1:ordered_at");
        QVERIFY(solve(*loaded.scenario, {.iterations = 0}));
    }

    void listsWhatIsUnused() {
        const LoadResult loaded = load({.customers = "id,x,y,phone,max_flex\nA,1,1,5,15\n",
                                        .settings = "key,value\nmax_arrival_spread,30\nmodel,dispatch\n",
                                        .rechargers = "id,x,y,power\nR,1,1,50\n"});
        QCOMPARE(placesOf(loaded.problems, Severity::Warning),
                 "customers.csv:1:max_flex settings.csv:2: rechargers.csv:0:");
        QVERIFY(loaded.problems.front().message.contains("phone"));
    }

    void readsListedAndSquareMatrices() {
        const auto listed = scenarioOf({.matrix = "from,to,distance,duration\nD,A,7,0:09\n"});
        QCOMPARE(legBetween(*listed, {}, 0, 1).value_or(Leg{}).duration.value, 9);
        QVERIFY(!legBetween(*listed, {}, 1, 0));
        const auto square = scenarioOf({.settings = "key,value\nspeed,30\n", .matrix = ",A,D\nD,7,0\nA,0,8\n"});
        QCOMPARE(legBetween(*square, {}, 0, 1).value_or(Leg{}).distance.value, 7);
        QCOMPARE(legBetween(*square, {}, 1, 0).value_or(Leg{}).duration.value, 16);
    }

    void letsOverridesWin() {
        const QTemporaryDir folder;
        const std::filesystem::path path = folder.path().toStdString();
        writeFolder(path, {.settings = "key,value\nspeed,30\n"});
        QCOMPARE(loadScenario(path / "customers.csv").scenario->settings.speed, 30);
        QCOMPARE(loadScenario(path, {{"speed", "45"}}).scenario->settings.speed, 45);
        QCOMPARE(loadScenario(path, {{"speed", ""}}).scenario->settings.speed, 60);
        QVERIFY(!loadScenario(path, {{"speed", "fast"}}).scenario);
        QVERIFY(!loadScenario(path / "absent").scenario);
    }
};

QTEST_APPLESS_MAIN(ScenarioTest)
#include "scenario_test.moc"
