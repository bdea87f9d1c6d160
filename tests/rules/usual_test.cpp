#include "domain/feature.h"
#include "tests/support/exhaustive.h"
#include "tests/support/random_scenario.h"

#include <QTest>

using namespace routewright;
using namespace routewright::testing;

namespace {

Plan proven(const Scenario& scenario) {
    return solve(scenario, {.method = "exact", .timeLimitSeconds = 60, .iterations = 20, .threads = 1}).value();
}

/// One van could serve both for 22. Each with their own driver costs 42.
Csv neighbours(const char* price) {
    return {.customers = "id,x,y,usual_driver\nA,10,0,van #2\nB,11,0,van #3\n",
            .drivers = "id,count\nvan,3\n",
            .settings = std::string("key,value\ndriver_change_cost,") + price + "\n"};
}

} // namespace

class UsualTest : public QObject {
    Q_OBJECT

private slots:
    void aChangeOfDriverHasItsPrice() {
        const Plan cheap = proven(*scenarioOf(neighbours("19")));
        QCOMPARE(cheap.objective, 22 + 19);
        QCOMPARE(cheap.status, Status::Optimal);
        QCOMPARE(cheap.changes.size(), 1);
        QCOMPARE(cheap.changes[0].planned, "van #" + std::to_string(cheap.routes.at(0).unit));
        const Plan dear = proven(*scenarioOf(neighbours("21")));
        QCOMPARE(dear.objective, 42);
        QVERIFY(dear.changes.empty());
        QCOMPARE(dear.objectiveWithoutUsual, 22);
    }

    void withoutAPriceTheUsualDriverBreaksTies() {
        const Plan plan = solved(*scenarioOf(neighbours("")));
        QCOMPARE(plan.objective, 22);
        QVERIFY(plan.routes.at(0).unit > 1);
        QCOMPARE(placesOf(load(neighbours("")).problems, Severity::Warning), "customers.csv:2:usual_driver");
    }

    void refusesAnUnknownDriver() {
        QCOMPARE(placesOf(load({.customers = "id,x,y,usual_driver\nA,1,1,lorry\n"}).problems),
                 "customers.csv:2:usual_driver");
    }

    void aChangeOfDayHasItsPrice() {
        Csv csv{.customers = "id,x,y,day_patterns,day,usual_days\nA,10,0,Mon|Tue,,Mon\nB,11,0,,Tue,\n",
                .settings = "key,value\nday_change_cost,19\n"};
        QCOMPARE(solved(*scenarioOf(csv)).objective, 22 + 19);
        csv.settings = "key,value\nday_change_cost,21\n";
        QCOMPARE(solved(*scenarioOf(csv)).objective, 42);
    }

    void theUsualTimeCountsAsAStart() {
        const auto at = [](const char* time) {
            return Csv{.customers = std::string("id,x,y,latest,usual_time\nA,10,0,10:00,") + time + "\n",
                       .settings = "key,value\nmax_arrival_spread,30\n"};
        };
        const Plan plan = solved(*scenarioOf(at("9:00")));
        QCOMPARE(plan.routes.at(0).events.at(1).start, 8.5 * 60);
        QCOMPARE(rulesBroken(at("9:01"), plan), "usual_time");
        QCOMPARE(solved(*scenarioOf(at("10:30"))).unserved.size(), 0);
        const Leftover leftover = solved(*scenarioOf(at("10:31"))).unserved.at(0);
        QCOMPARE(leftover.cause, Cause::ImpossibleAlone);
        QVERIFY(leftover.remedy.starts_with("Clear its usual_time."));
    }

    void searchAndProofAgreeWithExhaustiveSearch() {
        QString faults;
        for (int seed = 0; seed < randomCases(120); ++seed) {
            const auto plain = scenarioOf(seed % 2 == 0 ? randomScenario(seed, 4) : randomWeek(seed, 4));
            const auto scenario = withRandomHabits(*plain, seed);
            const Optimum optimum = exhaustiveWeek(*scenario);
            faults += faultOf("search", seed, valueOf(solved(*scenario)), optimum);
            const Plan plan = proven(*scenario);
            const bool isExact = proofCoverageOf(*scenario).proof == Proof::Exact;
            if (isExact || plan.bound > optimum.objective + 1e-4) {
                const int unserved = valueOf(plan).unserved;
                faults +=
                    faultOf("exact", seed, plan.bound.transform([&](double bound) { return Optimum{unserved, bound}; }),
                            optimum);
            }
        }
        QVERIFY2(faults.isEmpty(), qPrintable(faults));
    }

    void proofsHoldBesideEveryOtherRule() {
        QString faults;
        int exact = 0;
        for (int seed = 0; seed < randomCases(200); ++seed) {
            const auto scenario =
                withRandomHabits(*(seed % 2 == 0 ? randomRules(seed, 3) : randomShifts(seed, 3)), seed);
            const Plan plan = proven(*scenario);
            const Optimum searched = valueOf(*scenario, solved(*scenario, 500));
            const bool isExact = proofCoverageOf(*scenario).proof == Proof::Exact;
            exact += isExact ? 1 : 0;
            if ((isExact && plan.bound != plan.objective) ||
                (plan.bound && searched < Optimum{valueOf(*scenario, plan).unserved, *plan.bound - 1e-4})) {
                faults += QString("seed %1; ").arg(seed);
            }
        }
        QVERIFY2(faults.isEmpty(), qPrintable(faults));
        QVERIFY(exact > 60);
    }
};

QTEST_APPLESS_MAIN(UsualTest)
#include "usual_test.moc"
