#include "check/audit.h"
#include "routewright/check.h"
#include "routewright/export.h"
#include "tests/support/exhaustive.h"
#include "tests/support/random_scenario.h"

#include <QTest>

#include <algorithm>

using namespace routewright;
using namespace routewright::testing;

namespace {

/// Each route's waiting, less the least that its order of stops allows at the lowest cost.
double needlessWaiting(const Scenario& scenario, const Plan& plan) {
    const Audit audit = auditPlan(scenario, plan);
    double needless = 0;
    for (size_t index = 0; index < plan.routes.size(); ++index) {
        const RouteFigures& route = audit.routes[index];
        std::vector<Call> calls;
        for (size_t event = 0; event < route.events.size(); ++event) {
            if (const std::optional<int> job = route.events[event].job) {
                calls.push_back({*job, plan.routes[index].events[event].kind == EventKind::Pickup});
            }
        }
        needless += std::abs(route.waiting.value -
                             bestTrip(scenario, scenario.drivers[route.driver], calls).value_or(Trip{0, NAN}).waiting);
    }
    return needless;
}

} // namespace

class StandardTest : public QObject {
    Q_OBJECT

private slots:
    void findsTheOptimumOfRandomSmallScenarios() {
        QStringList missed;
        for (int seed = 0; seed < randomCases(200); ++seed) {
            const auto scenario = scenarioOf(randomScenario(seed, 5));
            const Optimum optimum = exhaustiveOptimum(*scenario);
            const Plan plan = solved(*scenario, 8000);
            if (valueOf(plan).unserved != optimum.unserved || std::abs(plan.objective - optimum.objective) > 1e-6 ||
                needlessWaiting(*scenario, plan) != 0) {
                missed << QString("seed %1: %2 left at %3, not %4 at %5")
                              .arg(seed)
                              .arg(valueOf(plan).unserved)
                              .arg(plan.objective)
                              .arg(optimum.unserved)
                              .arg(optimum.objective);
            }
        }
        QCOMPARE(missed.join("; "), "");
    }

    void makesValidPlansForRandomLargerScenarios() {
        for (unsigned seed = 1000; seed < 1060; ++seed) {
            const auto scenario = scenarioOf(randomScenario(seed, 40));
            const Plan plan = solved(*scenario, 600, 2, seed);
            QVERIFY(check(*scenario, plan).violations.empty());
            QCOMPARE(plan.status == Status::Partial, valueOf(plan).unserved > 0);
            QVERIFY(!std::ranges::contains(plan.unserved, Cause::Unknown, &Leftover::cause));
            QCOMPARE(needlessWaiting(*scenario, plan), 0);
        }
    }

    void reachesKnownOptima() {
        for (int number = 1; number <= 6; ++number) {
            const auto folder = sourcePath("tests/data/standard-" + std::to_string(number));
            QCOMPARE(solved(*loadScenario(folder).scenario, 8000).objective,
                     readPlan(folder / "plan.json").value_or(Plan{}).objective);
        }
    }

    void followsAOneWayRing() {
        const Plan plan = solved(*scenarioOf({.customers = "id,x,y\nA,1,0\nB,2,0\nC,3,0\nE,4,0",
                                              .matrix = "from,to,distance\nD,C,1\nC,A,1\nA,E,1\nE,B,1\nB,D,1"}));
        QCOMPARE(plan.routes.size(), 1);
        QCOMPARE(orderOf(plan.routes.front()), "D C A E B D");
    }

    void servesAClusterThatOnlyPaysTogether() {
        const Plan plan =
            solved(*scenarioOf({.customers = "id,x,y,revenue\nA,50,0,40\nB,51,0,40\nC,52,0,40\nE,-50,0,40"}));
        QCOMPARE(plan.objective, 104 - 120);
    }

    void ordersStopsSoThatCollectionsFit() {
        const Plan plan = solved(*scenarioOf(
            {.customers = "id,x,y,demand,collect\nA,1,0,1,9\nB,2,0,9,1", .drivers = "id,capacity,returns\nvan,10,no"}));
        QCOMPARE(orderOf(plan.routes.front()), "D B A");
    }

    void keepsRoutesShortWhereDrivingIsFree() {
        const Plan plan = solved(*scenarioOf({.customers = "id,x,y\nA,3,0\nB,1,0\nC,4,0\nE,2,0",
                                              .drivers = "id,count,fixed_cost,returns\nvan,3,50,no"}));
        QCOMPARE(plan.objective, 50);
        QCOMPARE(orderOf(plan.routes.front()), "D B E A C");
    }

    void handsOutAlikeDriversByTheirRows() {
        const Plan plan =
            solved(*scenarioOf({.customers = "id,x,y,demand,day\nA,1,0,1,2\nB,2,0,1,2\nC,3,0,1,2\nA,1,0,1,10",
                                .drivers = "id,count,capacity\nann,1,1\nhired,5,1"}));
        std::string duties;
        for (const Route& route : plan.routes) {
            duties += route.day + route.driver + std::to_string(route.unit) + " ";
        }
        QCOMPARE(duties, "2ann1 2hired1 2hired2 10ann1 ");
    }

    void plansEverySample() {
        int count = 0;
        for (const auto& entry : std::filesystem::directory_iterator(sourcePath("resources/samples"))) {
            const LoadResult loaded = loadScenario(entry.path());
            const bool isOverbooked = entry.path().filename() == "midlands-overbooked";
            QCOMPARE(placesOf(loaded.problems), "");
            const char* doubts =
                loaded.scenario->hasStreets() ? "customers.csv:60:address_match customers.csv:61:address_match" : "";
            QCOMPARE(placesOf(loaded.problems, Severity::Warning), isOverbooked ? "customers.csv:22:demand" : doubts);
            QCOMPARE(solved(*loaded.scenario).status == Status::Partial, isOverbooked);
            ++count;
        }
        QCOMPARE(count, 14);
    }
};

QTEST_APPLESS_MAIN(StandardTest)
#include "standard_test.moc"
