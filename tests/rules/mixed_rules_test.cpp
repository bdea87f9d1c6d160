#include "domain/feature.h"
#include "rules/all.h"
#include "tests/support/exhaustive.h"
#include "tests/support/random_scenario.h"

#include <QTest>

#include <algorithm>
#include <map>

using namespace routewright;
using namespace routewright::testing;

namespace {

bool isAtMost(Optimum a, Optimum b) {
    return a <= Optimum{b.unserved, b.objective + 1e-4};
}

/// A range, since the reference for a week drives only direct legs.
std::pair<Optimum, Optimum> optimumOf(const Scenario& scenario) {
    if (!rules::consistency.isIn(scenario)) {
        const Optimum optimum = exhaustiveOptimum(scenario);
        return {optimum, optimum};
    }
    const Optimum direct = exhaustiveWeek(scenario);
    const bool hasDetours = scenario.hasBatteries() || scenario.hasOccasionalDrivers();
    return {hasDetours ? exhaustiveOptimum(scenario) : direct, direct};
}

/// Empty if the plan's claims are true, and are all that the rules allow.
QString faultOfProof(const Plan& plan, Proof proof, Optimum least, Optimum most) {
    const Optimum value = valueOf(plan);
    if (!isAtMost(least, value) || (plan.bound && !isAtMost({value.unserved, *plan.bound}, most))) {
        return "the optimum lies outside the bound and the plan";
    }
    if (proof == Proof::None && (plan.bound || !plan.boundNote.contains("no proof covers"))) {
        return "it does not say that it has no proof";
    }
    return proof == Proof::Exact && plan.bound != plan.objective ? "it is not proven" : "";
}

double costOf(const Csv& csv) {
    const Plan plan = solved(*scenarioOf(csv));
    return plan.unserved.empty() ? plan.objective : INFINITY;
}

} // namespace

/// Every plan here has also passed the checker, or the solve would have thrown.
class MixedRulesTest : public QObject {
    Q_OBJECT

private slots:
    void searchAndProofAgreeWithExhaustiveSearch() {
        QString faults;
        std::map<Proof, int> proofs;
        for (int seed = 0; seed < randomCases(300); ++seed) {
            const auto scenario = randomRules(seed, 3);
            const auto [least, most] = optimumOf(*scenario);
            const Proof proof = proofCoverageOf(*scenario).proof;
            const Plan searched = solved(*scenario);
            const Plan proven =
                solve(*scenario, {.method = "exact", .timeLimitSeconds = 60, .iterations = 20, .threads = 1}).value();
            if (const Optimum found = valueOf(searched); !isAtMost(least, found) || !isAtMost(found, most)) {
                faults += faultOf("search", seed, found, isAtMost(found, most) ? least : most);
            }
            if (const QString fault = faultOfProof(proven, proof, least, most); !fault.isEmpty()) {
                faults += QString("exact, seed %1: %2; ").arg(seed).arg(fault);
            }
            ++proofs[proof];
        }
        QVERIFY2(faults.isEmpty(), qPrintable(faults));
        QVERIFY(proofs[Proof::None] > 10 && proofs[Proof::Relaxed] > 10 && proofs[Proof::Exact] > 100);
    }

    void largerMixesPassTheCheck() {
        int served = 0;
        for (int seed = 0; seed < randomCases(60); ++seed) {
            const auto scenario = randomRules(seed, 14);
            served += static_cast<int>(scenario->jobs.size() - solved(*scenario, 300, 2).unserved.size());
        }
        QVERIFY(served > 200);
    }

    void anOccasionalDriverBuysADelay() {
        // From home by the depot to the door takes 30 minutes, 10 more than the customer asked for.
        const Csv csv{.customers = "id,x,y,latest,max_flex,flex_price\nA,20,0,20,5|15,0|12\n",
                      .drivers = "id,start_x,start_y,cost_per_distance\nann,-10,0,1\n"};
        const Plan plan = solve(*scenarioOf(csv), {.method = "exact"}).value();
        QCOMPARE(orderOf(plan.routes.at(0)), "ann D A");
        QCOMPARE(plan.routes[0].events.back().offeredRate, 12);
        QCOMPARE(plan.objective, 30 + 2);
        QCOMPARE(plan.status, Status::Optimal);
    }

    void aHomeMayLieAtADepot() {
        Csv csv{.drivers = "id,depot,start_x,start_y\nvan,D,,\nann,,0,0\n"};
        QVERIFY(scenarioOf(csv)->drivers.at(1).isOccasional());
        csv.drivers = "id,start_x,start_y\nvan,0,0\n";
        QVERIFY(!scenarioOf(csv)->hasOccasionalDrivers());
        csv.drivers = "id,depot,start_x,start_y\nvan,D,,\ntruck,D,0,0\n";
        QVERIFY(!scenarioOf(csv)->hasOccasionalDrivers());
    }

    void anElectricVanRechargesWithAPickupOnBoard() {
        Csv csv{.customers = "id,x,y,pickup_x,pickup_y\nA,40,0,10,0\n",
                .drivers = "id,battery,consumption\nvan,45,1\n",
                .settings = "key,value\ncharging,full\n",
                .rechargers = "id,x,y,power\nR,30,0,60\n"};
        const Plan plan = solve(*scenarioOf(csv), {.method = "exact"}).value();
        QCOMPARE(orderOf(plan.routes.at(0)), "D +A R A R D");
        QCOMPARE(plan.status, Status::Optimal);
        csv.settings = "key,value\nmax_work,79\n";
        QCOMPARE(costOf(csv), INFINITY);
        csv.settings += "layovers,allowed\n";
        QCOMPARE(costOf(csv), 80);
    }

    void aWeekKeepsItsSpreadAcrossARecharge() {
        // Only day 1 needs recharges, and A is to be served at one time on both days.
        const Csv csv{
            .customers = "id,x,y,day,latest\nA,20,0,1,\nB,40,0,1,80\nA,20,0,2,\n",
            .drivers = "id,battery,consumption\nvan,50,1\n",
            .settings =
                "key,value\nmodel,consistent\nmax_arrival_spread,0\nmax_drivers_per_customer,1\ncharging,full\n",
            .rechargers = "id,x,y,power\nR,30,0,60\n"};
        const Plan plan = solve(*scenarioOf(csv), {.method = "exact"}).value();
        QCOMPARE(plan.objective, 80 + 40);
        QVERIFY(std::ranges::contains(plan.routes.at(0).events, EventKind::Recharge, &Event::kind));
        QCOMPARE(plan.status, Status::Optimal);
    }

    void aWeekCountsNoRechargeAsWork() {
        const Csv csv{.customers = "id,x,y,day\nA,40,0,1\nA,40,0,2\n",
                      .drivers = "id,battery,consumption\nvan,50,1\n",
                      .settings = "key,value\nmax_arrival_spread,0\nmax_work,80\n",
                      .rechargers = "id,x,y,power\nR,30,0,60\n"};
        QCOMPARE(costOf(csv), 2 * 80);
    }

    void refusesByName_data() {
        QTest::addColumn<QString>("settings");
        QTest::addColumn<QString>("method");
        QTest::addColumn<QString>("message");
        QTest::newRow("layovers in a week") << "layovers,allowed\nmax_arrival_spread,5\n"
                                            << "auto" << "A plan cannot have both limits on consistency and layovers.";
        QTest::newRow("in dispatch") << "model,dispatch\n"
                                     << "auto" << "The dispatch model cannot plan with max_stops.";
        QTest::newRow("by a paper") << "model,crowd\n"
                                    << "dive" << "The method dive keeps to its paper, and cannot plan with max_stops.";
    }

    void refusesByName() {
        QFETCH(const QString, settings);
        QFETCH(const QString, method);
        QFETCH(const QString, message);
        const LoadResult loaded = load({.customers = "id,x,y,day\nA,10,0,1\nA,10,0,2\n",
                                        .drivers = "id,max_stops\nvan,3\n",
                                        .settings = "key,value\n" + settings.toStdString()});
        const auto plan = solve(*loaded.scenario, {.method = method.toStdString()});
        QVERIFY(!plan);
        QCOMPARE(QString::fromStdString(plan.error().front().message), message);
        QCOMPARE(plan.error().front().row, settings.startsWith("layovers") ? 3 : 2);
    }
};

QTEST_APPLESS_MAIN(MixedRulesTest)
#include "mixed_rules_test.moc"
