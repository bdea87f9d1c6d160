#include "api/load_tables.h"
#include "domain/settings_table.h"
#include "io/exports/plan_json.h"
#include "planning/replan.h"
#include "routewright/check.h"
#include "routewright/export.h"
#include "tests/support/dice.h"
#include "tests/support/exhaustive.h"
#include "tests/support/random_models.h"

#include <QTest>

#include <fmt/format.h>

using namespace routewright;
using namespace routewright::planning;
using namespace routewright::testing;

namespace {

const SolveOptions quick{.method = "search", .timeLimitSeconds = 3600, .iterations = 500, .threads = 1};

/// Without times, as a planner's own list has them.
Route routeOf(const std::string& driver, const std::vector<std::string>& stops) {
    Route route{.driver = driver};
    for (const std::string& stop : stops) {
        route.events.push_back({EventKind::Deliver, stop});
    }
    return route;
}

QString listed(const Plan& plan) {
    QStringList moves;
    for (const Reassignment& moved : plan.reassigned) {
        moves << QString::fromStdString(fmt::format("{} {}>{}", moved.id, moved.from, moved.to));
    }
    return moves.join(", ");
}

std::array<Replan, 2> keepingDrivers(const Plan& from) {
    return {Replan{.from = from, .mostMoves = 0}, Replan{.from = from, .keepsOrder = true}};
}

/// By job and day.
std::map<std::string, std::string> driversIn(const Plan& plan) {
    std::map<std::string, std::string> drivers;
    for (const Route& route : plan.routes) {
        for (const Event& event : route.events) {
            if (event.kind == EventKind::Deliver) {
                drivers[event.at + "/" + route.day] =
                    route.driver + (route.driver == "third_party" ? "" : std::to_string(route.unit));
            }
        }
    }
    return drivers;
}

} // namespace

class RepairTest : public QObject {
    Q_OBJECT

private slots:
    void fitsInNoJobThatMakesTheWeekDearer() {
        const auto scenario =
            scenarioOf({.customers = "id,x,y,day,latest,revenue,earliest\na,10,0,1,10,,\na,10,0,2,,30,60\n",
                        .settings = "key,value\nmodel,consistent\nlate_cost_per_hour,600\nmax_arrival_spread,10\n"});
        const Plan start = solved(*scenario);
        QCOMPARE(start.objective, 20);
        QCOMPARE(solveFrom(*scenario, {.from = start, .keepsOrder = true}, quick).value().objective, 20);
    }

    void triesALateStopElsewhereOnItsOwnRoute() {
        // B would be cheaper with the other driver, who passes it anyway.
        const auto scenario =
            scenarioOf({.customers = "id,x,y,latest\nA,-10,0,\nB,10,0,15\nC,20,0,\n", .drivers = "id\nann\nbob\n"});
        for (const Replan& replan : keepingDrivers({.routes = {routeOf("ann", {"A", "B"}), routeOf("bob", {"C"})}})) {
            const Plan plan = solveFrom(*scenario, replan, quick).value();
            QCOMPARE(orderOf(plan.routes.at(0)), "D B A D");
            QCOMPARE(listed(plan), "");
        }
    }

    void givesAwayOneHeavyStopRatherThanThreeLightOnes() {
        const auto scenario = scenarioOf({.customers = "id,x,y,demand\nH,1,0,6\nA,2,0,2\nB,3,0,2\nC,4,0,2\n",
                                          .drivers = "id,capacity\nann,6\nbob,20\n"});
        for (const Replan& replan : keepingDrivers({.routes = {routeOf("ann", {"H", "A", "B", "C"})}})) {
            const Plan plan = solveFrom(*scenario, replan, quick).value();
            QCOMPARE(listed(plan), "H ann>bob");
            QVERIFY2(plan.reassigned[0].reason.contains("capacity"), plan.reassigned[0].reason.c_str());
            QCOMPARE(listed(parsePlan(toJson(plan), "plan.json").value()), "H ann>bob");
        }
    }

    void keepsTheStopThatNobodyElseCanTake() {
        const auto scenario = scenarioOf({.customers = "id,x,y,demand,skills\nH,1,0,6,crane\nA,2,0,3,\nB,3,0,3,\n",
                                          .drivers = "id,capacity,skills\nann,6,crane\nbob,20,\n"});
        const Plan plan = solveFrom(*scenario, {{.routes = {routeOf("ann", {"H", "A", "B"})}}, 0}, quick).value();
        QCOMPARE(listed(plan), "A ann>bob, B ann>bob");
    }

    void keepsAPinnedStopBeforeAnyOther() {
        const auto scenario = scenarioOf({.customers = "id,x,y,demand,pin_driver\nA,2,0,3,\nB,3,0,3,\nH,1,0,6,ann\n",
                                          .drivers = "id,capacity\nann,6\nbob,20\n"});
        for (const Replan& replan : keepingDrivers({.routes = {routeOf("ann", {"A", "B", "H"})}})) {
            QCOMPARE(listed(solveFrom(*scenario, replan, quick).value()), "A ann>bob, B ann>bob");
        }
    }

    void placesANewJobBesideAStopThatIsHalfASecondLate() {
        const auto scenario =
            scenarioOf({.customers = "id,x,y,latest\nA,5,0,\nB,10,0.4,10\nN,-9,0,\n", .drivers = "id\nann\nbob\n"});
        for (const Replan& replan : keepingDrivers({.routes = {routeOf("ann", {"A", "B"})}})) {
            const Plan plan = solveFrom(*scenario, replan, quick).value();
            QCOMPARE(plan.status, Status::Feasible);
            QCOMPARE(listed(plan), "");
        }
    }

    void countsForcedMovesAmongThoseAllowed() {
        const auto scenario = scenarioOf({.customers = "id,x,y,demand\nH,1,0,6\nE,20,0,1\nW,-20,0,1\nF,21,0,1\n",
                                          .drivers = "id,capacity\nann,5\nbob,20\n"});
        const Plan from{.routes = {routeOf("ann", {"H", "W", "E"}), routeOf("bob", {"F"})}};
        QCOMPARE(listed(solveFrom(*scenario, {from, 1}, quick).value()), "H ann>bob");
    }

    void movesAsFewStopsAsBruteForce() {
        int forced = 0;
        for (int seed = 0; seed < randomCases(40); ++seed) {
            Dice dice(seed, Shape::Spread);
            Csv csv{.customers = "id,x,y,demand,service,earliest,latest\n",
                    .drivers = "id,capacity,shift_end\nann," + dice.number(10, 24) + ",110\n",
                    .settings = "key,value\nrounding,nearest\n"};
            std::vector<std::string> stops;
            for (int job = 0; job < 6; ++job) {
                const int opens = dice.between(0, 50);
                csv.customers += line({stops.emplace_back(fmt::format("C{}", job)), dice.number(-12, 12),
                                       dice.number(-12, 12), dice.number(1, 6), dice.number(0, 9),
                                       std::to_string(opens), std::to_string(opens + dice.between(18, 40))});
            }
            const int fewest = exhaustiveOptimum(*scenarioOf(csv)).unserved;
            csv.drivers = "id,capacity,shift_end,count" + csv.drivers.substr(csv.drivers.find('\n'));
            csv.drivers.insert(csv.drivers.size() - 1, ",1\nbob,,,6");
            const Plan plan = solveFrom(*scenarioOf(csv), {{.routes = {routeOf("ann", stops)}}, 0}, quick).value();
            QCOMPARE(std::ssize(plan.reassigned), fewest);
            forced += fewest;
        }
        QVERIFY(forced > 20);
    }

    void listsEveryStopThatLeavesItsDriver_data() { addRowPerModel(); }

    void listsEveryStopThatLeavesItsDriver() {
        QFETCH(const int, model);
        size_t moves = 0;
        for (int seed = 1; seed <= randomCases(16); ++seed) {
            const auto before = scenarioOf(randomOf(static_cast<ModelKind>(model), seed, 8));
            const Plan from = solved(*before, 300);
            TableSet tables = before->tables;
            putSetting(tables, "speed", "25");
            const auto scenario = loadTables(tables).scenario;
            for (const Replan& replan : keepingDrivers(from)) {
                QVERIFY(solveFrom(*before, replan, quick).value().reassigned.empty());
                const Plan plan = solveFrom(*scenario, replan, quick).value();
                const auto now = driversIn(plan);
                const auto changed = std::ranges::count_if(driversIn(from), [&](const auto& entry) {
                    return !now.contains(entry.first) || now.at(entry.first) != entry.second;
                });
                QCOMPARE(std::ssize(plan.reassigned), changed);
                QVERIFY2(std::ranges::none_of(
                             plan.reassigned,
                             [](const Reassignment& moved) { return moved.reason.contains("of the moves"); }),
                         QByteArray::number(seed));
                moves += plan.reassigned.size();
            }
        }
        QVERIFY(moves > 0);
    }
};

QTEST_APPLESS_MAIN(RepairTest)
#include "repair_test.moc"
