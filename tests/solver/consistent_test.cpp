#include "api/load_tables.h"
#include "check/audit.h"
#include "papers/consistent/generate.h"
#include "routewright/export.h"
#include "tests/support/random_scenario.h"

#include <QTest>

using namespace routewright;
using namespace routewright::testing;

namespace {

/// One van. A is 30 from the depot and 40 from B, which is 50 from the depot. B's window puts it after A on day 1.
Csv twoDays(const std::string& settings, const std::string& latest = "") {
    return {.customers = "id,x,y,day,earliest,latest\nA,30,0,1,,30\nB,30,40,1,,\nB,30,40,2,," + latest + "\n",
            .settings = "key,value\nmodel,consistent\n" + settings};
}

QString startsOf(const Plan& plan, size_t route) {
    QStringList starts;
    for (const Event& event : plan.routes.at(route).events) {
        starts << QString::number(std::round(event.start * 100) / 100);
    }
    return starts.join(' ');
}

Plan proven(const Csv& csv) {
    return solve(*scenarioOf(csv), {.method = "exact", .timeLimitSeconds = 1e6, .iterations = 3000, .threads = 1})
        .value_or(Plan{});
}

} // namespace

class ConsistentTest : public QObject {
    Q_OBJECT

private slots:
    void leavesLaterToKeepTheSpread() {
        const Plan plan = proven(twoDays("max_arrival_spread,5\n"));
        QCOMPARE(startsOf(plan, 0) + ", " + startsOf(plan, 1), "0 30 70 120, 15 65 115");
        QCOMPARE(plan.objective, 220);
        QCOMPARE(plan.objectiveDaysAlone, 220);
    }

    void waitsOnlyIfItMustLeaveAtOnce() {
        QCOMPARE(startsOf(proven(twoDays("max_arrival_spread,5\nwaiting,allowed\n")), 1), "15 65 115");
        QCOMPARE(startsOf(proven(twoDays("max_arrival_spread,5\nwaiting,allowed\ndeparture,shift_start\n")), 1),
                 "0 65 115");
    }

    void paysForTheLatenessThatTheSpreadCauses() {
        const Plan plan = proven(twoDays("max_arrival_spread,5\nlate_cost_per_hour,60\n", "55"));
        QCOMPARE(plan.status, Status::Optimal);
        QVERIFY(std::abs(plan.objective - 230) < 1e-4);
        QCOMPARE(plan.objectiveDaysAlone, 220);
    }

    void searchesOutTheJobsThatFitOnlyTogether() {
        // No route keeps the limit on novelty alone, and most jobs fit no route at all.
        const auto scenario = loadScenario(sourcePath("tests/data/week-that-fits-in-part")).scenario;
        for (std::uint64_t seed = 1; seed <= 5; ++seed) {
            const Plan plan = solved(*scenario, 5000, 1, seed);
            QCOMPARE(orderOf(plan.routes.at(0)) + ", " + orderOf(plan.routes.at(1)), "D0 c3 D0, D0 c3 c0 D0");
        }
    }

    void namesTheLimitItsCustomerAndTheValueThatWorks() {
        const Plan plan = proven(twoDays("max_arrival_spread,5\ndeparture,shift_start\n"));
        QCOMPARE(plan.unserved.size(), 1);
        const Leftover& leftover = plan.unserved.front();
        QCOMPARE(leftover.cause, Cause::Consistency);
        QVERIFY2(leftover.reason.contains(R"(max_arrival_spread at 5 for "B")"), leftover.reason.c_str());
        QVERIFY2(leftover.remedy.contains("max_arrival_spread to 20"), leftover.remedy.c_str());
        QCOMPARE(plan.boundNote, "No plan serves more of the required jobs.");
        QVERIFY(!plan.objectiveDaysAlone);
        QCOMPARE(proven(twoDays("max_arrival_spread,20\ndeparture,shift_start\n")).status, Status::Optimal);
        QCOMPARE(proven(twoDays("max_arrival_spread,19\ndeparture,shift_start\n")).status, Status::Partial);
    }

    void namesAllLimitsWhereNoOneIsEnough() {
        Csv csv = twoDays("max_drivers_per_customer,1\nmax_route_novelty,0.5\n");
        csv.drivers = "id,days\nfirst,1\nsecond,2\n";
        const std::string remedy = proven(csv).unserved.at(0).remedy;
        QVERIFY2(remedy.contains("max_drivers_per_customer to 2 and max_route_novelty to 1"), remedy.c_str());
    }

    void saysWhenALimitMakesAJobNotPay() {
        Csv csv = twoDays("max_arrival_spread,5\n");
        csv.customers = "id,x,y,day,earliest,latest,revenue\nA,9,0,1,10,10,\nA,9,0,2,90,90,1000\n";
        const Leftover leftover = proven(csv).unserved.at(0);
        QVERIFY(leftover.outcome == Outcome::Declined && leftover.cause == Cause::Consistency);
    }

    void plansRoutesThatMissTheSpreadByAHair() {
        for (const char* spread : {"19.9999997", "19.9999985", "19.99999"}) {
            const auto scenario =
                scenarioOf(twoDays(std::string("departure,shift_start\nmax_arrival_spread,") + spread));
            QVERIFY(check(*scenario, solved(*scenario)).violations.empty());
        }
    }

    void blamesNoLimitForAFullDay() {
        const Plan plan = proven({.customers = "id,x,y,day,demand\nA,1,0,1,5\nB,9,0,1,5\nA,1,0,2,5\n",
                                  .drivers = "id,capacity\nvan,5\n",
                                  .settings = "key,value\nmodel,consistent\nmax_arrival_spread,5\n"});
        QCOMPARE(plan.unserved.at(0).cause, Cause::CrowdedOut);
        QCOMPARE(plan.bound, 4);
    }

    void makesOnlyValidPlansOfLargerWeeks() {
        int reports = 0;
        for (int seed = 0; seed < randomCases(40); ++seed) {
            // solve() throws if any of them fails the checker.
            const auto plan =
                solve(*scenarioOf(randomWeek(seed, 50)), {.method = "search", .iterations = 600, .threads = 1}, {},
                      [&](const Plan& /*plan*/) { ++reports; });
            QVERIFY(plan && plan->objectiveDaysAlone.value_or(plan->objective) <= plan->objective);
        }
        QVERIFY(reports >= 40);
    }

    void repeatsARun() {
        const auto scenario = loadTables(consistent::generate({.customers = 25})).scenario;
        const auto run = [&](std::uint64_t seed) {
            Plan plan = solved(*scenario, 2500, 2, seed);
            plan.seconds = 0;
            return toJson(plan);
        };
        QCOMPARE(run(3), run(3));
        QVERIFY(run(3) != run(4));
        QVERIFY(run(3).contains(R"("feasible")"));
    }

    void keepsAPlanWhenStoppedAtOnce() {
        const std::stop_source stop;
        const auto scenario = loadTables(consistent::generate({.customers = 60, .novelty = 1})).scenario;
        const auto plan = solve(*scenario, {.timeLimitSeconds = 1e6}, stop.get_token(),
                                [&](const Plan& /*plan*/) { std::stop_source(stop).request_stop(); });
        QVERIFY(plan && plan->routes.size() > 10);
    }

    void plansTheSampleWithOneDriverEach() {
        const auto scenario = loadScenario(sourcePath("resources/samples/boston-parcel-week")).scenario;
        const Plan plan = solved(*scenario, 12'000);
        QCOMPARE(plan.status, Status::Feasible);
        const Audit audit = auditPlan(*scenario, plan);
        QCOMPARE(audit.consistency.faces.worst, 1);
        QVERIFY(priceOfConsistency(plan, audit) > 0 && priceOfConsistency(plan, audit) < 0.25);
    }
};

QTEST_APPLESS_MAIN(ConsistentTest)
#include "consistent_test.moc"
