#include "api/load_tables.h"
#include "api/solve_starting.h"
#include "check/wave_figures.h"
#include "dispatch/live.h"
#include "dispatch/replay.h"
#include "dispatch/search/haste.h"
#include "domain/waves.h"
#include "planning/pinning.h"
#include "planning/placing.h"
#include "planning/plan_reader.h"
#include "planning/replan.h"
#include "routewright/export.h"
#include "tests/support/random_scenario.h"
#include "tests/support/random_waves.h"

#include <QTemporaryDir>
#include <QTest>

#include <numeric>

using namespace routewright;
using namespace routewright::testing;

namespace {

const std::string waves = "key,value\nmodel,dispatch\nfirst_wave,10:00\nwave_interval,10\n";

/// The one rider is back from A at 10:12, which is too late for the wave of B.
Csv missedWave(const std::string& settings = "") {
    return {.customers = "id,x,y,ordered_at\nA,6,0,10:00\nB,1,0,10:05\n",
            .drivers = "id\nbike\n",
            .settings = waves + settings};
}

QString tripsOf(const Plan& plan) {
    QStringList trips;
    for (const Route& route : plan.routes) {
        trips << QString("%1 %2").arg(route.events.front().start).arg(orderOf(route));
    }
    return trips.join(", ");
}

Plan proven(const Csv& csv) {
    return solve(*scenarioOf(csv), {.method = "exact", .iterations = 100, .threads = 1, .policy = "myopic"})
        .value_or(Plan{});
}

Plan hurriedThrough(const Scenario& scenario) {
    std::vector<int> jobs(scenario.jobs.size());
    std::iota(jobs.begin(), jobs.end(), 0);
    dispatch::Replay day(scenario, 0, jobs);
    while (day.advance(true)) {
        const dispatch::Call call = day.outline();
        day.carryOut(call, decideInHaste(day.orders(), call.situation.wave));
    }
    Plan plan{.status = Status::Partial};
    day.addTo(plan);
    return plan;
}

/// True if a rider who could have taken the order alone stayed at the depot during a wave that the order waited
/// through.
bool waitedNeedlessly(const Scenario& scenario, const Plan& plan, int job) {
    const WaveRules& rules = scenario.settings.waves;
    const planning::Draft draft(scenario, plan, planning::Draft::Times::Keep);
    const int own = rules.waveOf(scenario.jobs[job].orderedAt);
    const int left = draft.dutyOf(job).value_or(planning::Duty{.wave = own + 6}).wave;
    const std::array calls{planning::Call{job}};
    for (int wave = own; wave < left; ++wave) {
        for (const planning::Duty& idle : draft.idleDuties(0, wave)) {
            if (timeRoute(scenario, idle, calls).keepsRules) {
                return true;
            }
        }
    }
    return false;
}

} // namespace

class PostponingTest : public QObject {
    Q_OBJECT

private slots:
    void sendsAnOrderWithALaterWaveAndCountsItsWait() {
        const auto scenario = scenarioOf(missedWave());
        const Plan plan = solved(*scenario);
        QCOMPARE(tripsOf(plan), "600 D A D, 620 D B D");
        QCOMPARE(plan.objective, 6 + 10 + 1);
        QCOMPARE(tripsOf(solved(*scenarioOf(missedWave("max_delivery_time,11\n")))), tripsOf(plan));
        QCOMPARE(tripsOf(solved(*scenarioOf(missedWave("max_delivery_time,10\n")))), "600 D A D");
        QCOMPARE(tripsOf(solved(*scenarioOf(missedWave("postponing,never\n")))), "600 D A D");
        QCOMPARE(tripsOf(solved(*scenarioOf(missedWave("third_party_weight,99\n")))), "600 D A D, 610 D B D");
        QCOMPARE(rulesBroken(missedWave("postponing,never\n"), plan), "wave");
        QCOMPARE(rulesBroken(missedWave("max_delivery_time,10\n"), plan), "delivery_time");
    }

    void postponesTheOrderThatCanWait() {
        const Plan plan = proven({.customers = "id,x,y,demand,latest\nnear,1,0,1,\nurgent,4,0,1,10:05\n",
                                  .drivers = "id,capacity\nbike,1\n",
                                  .settings = waves});
        QCOMPARE(tripsOf(plan), "600 D urgent D, 610 D near D");
        QVERIFY(plan.status == Status::Feasible && !plan.bound && plan.boundNote.contains("no bound"));
    }

    void keepsItsBoundWhereNoLaterWaveCouldHelp() {
        const Plan heavy = proven(
            {.customers = "id,x,y,demand\nA,1,0,1\nB,1,0,9\n", .drivers = "id,capacity\nbike,1\n", .settings = waves});
        QVERIFY(heavy.bound == 1 && heavy.boundNote == "No plan serves more of the orders.");
        const Plan late = proven({.drivers = "id,back_at\nbike,10:15\n", .settings = waves});
        QVERIFY(late.status == Status::Optimal && late.bound == 20 + 10);
    }

    void waitsAtTheDepotWhereItMayNotAtTheDoor() {
        const std::string orders = "id,x,y,earliest,latest\nA,3,0,18:00,18:30\n";
        QCOMPARE(tripsOf(proven({.customers = orders, .settings = waves + "waiting,forbidden\n"})), "1080 D A D");
        QCOMPARE(tripsOf(proven({.customers = orders, .drivers = "id,max_duration\nbike,25\n", .settings = waves})),
                 "1060 D A D");
    }

    void givesUpOnAnOrderAfterADay() {
        QCOMPARE(tripsOf(proven({.drivers = "id,shift_start\nbike,34:00\n", .settings = waves})), "2040 D A D");
        QCOMPARE(tripsOf(proven({.drivers = "id,shift_start\nbike,34:01\n", .settings = waves})), "");
    }

    void keepsADaysBacklogOutOfTheNextDay() {
        const Plan plan = proven({.customers = "id,x,y,day,demand\nA,500,0,1,1\nB,501,0,1,1\nC,1,0,2,1\n",
                                  .drivers = "id,capacity\nbike,1\n",
                                  .settings = waves});
        QCOMPARE(tripsOf(plan), "600 D A D, 600 D C D");
    }

    void servesTwoOrdersThatArePinnedToOneRider() {
        Csv csv = missedWave();
        csv.customers = "id,x,y,ordered_at,pin_driver\nA,6,0,10:00,bike\nB,1,0,10:05,bike\n";
        QCOMPARE(tripsOf(proven(csv)), "600 D A D, 620 D B D");
    }

    void postponesOnlyWhatNoIdleRiderCouldTake() {
        int postponed = 0;
        for (int seed = 0; seed < randomCases(120); ++seed) {
            Csv csv = randomWaves(seed, 10, 3);
            csv.history = "x,y,day,ordered_at\n1,1,1,15\n8,8,1,15\n1,8,1,30\n8,1,1,45\n";
            const auto scenario = scenarioOf(csv);
            const std::array policies{"lookahead", "myopic", "adaptive", "min-travel"};
            const Plan plan =
                solve(*scenario, {.iterations = 50, .threads = 1, .policy = policies.at(seed % 4)}).value_or(Plan{});
            for (const Plan& each : {plan, checkedAndExplained(*scenario, hurriedThrough(*scenario))}) {
                for (int job = 0; job < std::ssize(scenario->jobs); ++job) {
                    QVERIFY2(!waitedNeedlessly(*scenario, each, job), qPrintable(QString("%1 %2").arg(seed).arg(job)));
                }
            }
            postponed += deliveriesOf(*scenario, plan, auditPlan(*scenario, plan)).postponed;
        }
        QVERIFY(postponed > 50);
    }

    void finishesALargeBacklogWhenStoppedAtOnce() {
        Csv csv{
            .customers = "id,x,y,ordered_at,demand\n", .drivers = "id,count,capacity\nbike,90,9\n", .settings = waves};
        for (int order = 0; order < 6000; ++order) {
            csv.customers += QString("J%1,%2,%3,%4,1\n")
                                 .arg(order)
                                 .arg(order % 7)
                                 .arg(order % 5)
                                 .arg(600 + (order % 2))
                                 .toStdString();
        }
        const auto scenario = scenarioOf(csv);
        QVERIFY(checkedAndExplained(*scenario, hurriedThrough(*scenario)).unserved.empty());
        std::stop_source stop;
        stop.request_stop();
        QVERIFY(solve(*scenario, {.timeLimitSeconds = 1e6}, stop.get_token()).value_or(Plan{}).status ==
                Status::Feasible);
    }

    void carriesWaitingOrdersFromOneLiveWaveToTheNext() {
        const auto scenario = scenarioOf(missedWave());
        dispatch::Returns returns = dispatch::returnsOf(*scenario);
        std::set<std::string> waiting;
        QStringList trips;
        for (int number = 0; number < 3; ++number) {
            const auto own = loadTables(dispatch::tablesOfWave(*scenario, {0, number}, returns, waiting)).scenario;
            const Plan plan = dispatch::upToWave(*own, solved(*own), number);
            QVERIFY(check(*own, plan).violations.empty());
            returns = dispatch::returnsAfter(*own, plan);
            waiting = dispatch::postponedIn(plan);
            trips << tripsOf(plan) + QString(" (%1)").arg(waiting.size());
        }
        QCOMPARE(trips.join(", "), "600 D A D (0),  (1), 620 D B D (0)");
        // A rider who is at the depot after all does not leave with a wave that has gone.
        const auto own = loadTables(dispatch::tablesOfWave(*scenario, {0, 2}, {{}}, {"B"})).scenario;
        QCOMPARE(tripsOf(solved(*own)), "620 D B D");
    }

    void exportsPostponedOrdersAndReadsTheirTripsBack() {
        const QTemporaryDir folder;
        const auto scenario = scenarioOf(missedWave());
        QVERIFY(exportPlan(*scenario, solved(*scenario), folder.path().toStdString()));
        const Table table = readCsv(folder.filePath("waves.csv").toStdString());
        QCOMPARE(columnOf(table, "postponed") + " " + columnOf(table, "delivered"), "0|1|0 1|0|1");
        QCOMPARE(columnOf(table, "sent") + " " + columnOf(table, "mean_delivery_time"), "1|0|1 6||11");
        Problems problems;
        const auto read = planning::readRoutes(*scenario, folder.filePath("stops.csv").toStdString(), problems);
        QCOMPARE(tripsOf(read.value_or(Plan{})), "600 D A D, 620 D B D");
    }

    void placesAnOrderByHandWithALaterWaveAndLeavesWithTheWave() {
        Csv csv = missedWave();
        csv.customers = "id,x,y,ordered_at,earliest\nA,6,0,10:00,\nB,1,0,10:05,10:25\n";
        const auto scenario = scenarioOf(csv);
        const Plan start = solved(*scenarioOf(missedWave("postponing,never\n")));
        const Plan plan = planning::solveFrom(*scenario, {.from = start, .keepsOrder = true}, {}).value_or(Plan{});
        QCOMPARE(tripsOf(plan), "600 D A D, 620 D B D");
        QCOMPARE(plan.objective, 6 + 15);
    }

    void locksAndOpensTheTripThatAPostponedOrderIsOn() {
        const auto free =
            scenarioOf({.customers = "id,x,y,ordered_at,demand\nA,1,0,10:00,2\nB,2,0,10:00,1\nC,3,0,10:10,1\n",
                        .drivers = "id,capacity\nbike,2\n",
                        .settings = waves});
        const Plan plan = solved(*free);
        QCOMPARE(tripsOf(plan), "600 D A D, 610 D B C D");
        auto locked = free;
        for (const int wave : {1, 0}) {
            const planning::Draft draft(*locked, plan, planning::Draft::Times::Keep);
            locked = loadTables(withRouteLocked(draft, {.wave = wave}, std::nullopt)).scenario;
            QVERIFY(locked && check(*locked, plan).violations.empty());
        }
        const auto closedIn = [](const TableSet& tables) {
            return columnOf(*tables.find(TableKind::Customers), "pin_closed");
        };
        QCOMPARE(closedIn(locked->tables), "yes|yes|yes");
        QCOMPARE(tripsOf(solved(*locked)), tripsOf(plan));
        const planning::Draft draft(*locked, plan, planning::Draft::Times::Keep);
        QCOMPARE(closedIn(withJobsUnpinned(draft, std::array{1})), "yes||");
    }
};

QTEST_APPLESS_MAIN(PostponingTest)
#include "postponing_test.moc"
