#include "routewright/check.h"
#include "solver/pricing/exact_problem.h"
#include "solver/route_evaluator.h"
#include "tests/support/exhaustive.h"
#include "tests/support/random_scenario.h"

#include <QTest>

#include <algorithm>
#include <cmath>

using namespace routewright;
using namespace routewright::testing;
using proving::ProofEnd;

namespace {

struct Result {
    ProofEnd end;
    Optimum plan;
    std::optional<double> bound;
    bool passesCheck;
};

/// The engine alone: it starts from no routes, so no good plan can hide a bad bound.
Result proveAlone(const Scenario& scenario, const exact::Limits& limits) {
    const solver::Formulation formulation(scenario);
    const solver::RouteEvaluator evaluator(formulation);
    proving::Incumbent incumbent(formulation.instance(),
                                 [&](const search::Tour& tour) { return evaluator.costOf(tour); });
    const ProofEnd end =
        proving::prove(incumbent, solver::exactProblems(formulation),
                       {.limits = limits, .fewestStopsToRelax = limits.mostListedRoutes == 0 ? 0 : 50});
    const proving::Incumbent::Summary summary = incumbent.summary();
    const Plan plan = evaluator.planOf(summary.best);
    return {end, valueOf(plan), summary.gap.transform([&](Cost gap) { return plan.objective - gap.value; }),
            check(scenario, plan).violations.empty()};
}

/// Each leaves more of the work to another part of the engine.
std::vector<exact::Limits> variants(bool isSmall) {
    return {{},
            {.dives = false, .mostListedRoutes = 0},
            {.firstNgSize = 2, .largestNgSize = 4, .dives = false, .mostRoutesForCbc = 0},
            {.firstNgSize = 2, .largestNgSize = 2, .separatesCuts = false, .dives = false},
            {.firstNgSize = isSmall ? 1 : 8,
             .largestNgSize = 8,
             .separatesCuts = false,
             .dives = !isSmall,
             .mostListedRoutes = 0}};
}

bool agree(const Optimum& a, const Optimum& b) {
    return a.unserved == b.unserved && std::abs(a.objective - b.objective) <= 1e-6 * (1 + std::abs(b.objective));
}

/// Empty if every variant proves that optimum.
QString faultsAgainst(const Scenario& scenario, const Optimum& optimum, int seed) {
    QString faults;
    int number = 0;
    for (const exact::Limits& limits : variants(scenario.jobs.size() < 10)) {
        const Result result = proveAlone(scenario, limits);
        if (result.end != ProofEnd::Proven || !result.passesCheck || !agree(result.plan, optimum) ||
            result.bound != result.plan.objective) {
            faults += QString("seed %1, variant %2: end %3, %4 left at %5, not %6 at %7; ")
                          .arg(seed)
                          .arg(number)
                          .arg(static_cast<int>(result.end))
                          .arg(result.plan.unserved)
                          .arg(result.plan.objective)
                          .arg(optimum.unserved)
                          .arg(optimum.objective);
        }
        ++number;
    }
    return faults;
}

/// For scenarios past brute force: the variants must agree with each other, and the search must not beat them.
QString faultsAmongVariants(const Scenario& scenario, int seed) {
    const Optimum proven = proveAlone(scenario, {}).plan;
    const Optimum searched = valueOf(solved(scenario, 3000));
    return faultsAgainst(scenario, std::min(proven, searched), seed);
}

} // namespace

class ProofTest : public QObject {
    Q_OBJECT

private slots:
    void provesTheOptimumOfRandomSmallScenarios() {
        QString faults;
        int partial = 0;
        for (int seed = 0; seed < randomCases(500); ++seed) {
            const auto scenario = scenarioOf(
                randomScenario(seed, seed % 25 == 0 ? 6 : 5, seed % 2 == 0 ? Shape::Cramped : Shape::Spread));
            const Optimum optimum = exhaustiveOptimum(*scenario);
            partial += optimum.unserved > 0 ? 1 : 0;
            faults += faultsAgainst(*scenario, optimum, seed);
        }
        QCOMPARE(faults, "");
        QVERIFY(partial > 20);
    }

    void agreesWithItselfOnLargerScenarios() {
        QString faults;
        for (int seed = 0; seed < randomCases(500) / 20; ++seed) {
            faults += faultsAmongVariants(*scenarioOf(randomScenario(seed, 9)), seed);
            faults += faultsAmongVariants(*scenarioOf(randomDeliveries(seed, 14)), -seed);
        }
        QCOMPARE(faults, "");
    }

    void isNotMisledByProhibitivePrices() {
        QString faults;
        for (int seed = 0; seed < 40; ++seed) {
            Csv csv = randomDeliveries(seed, 9);
            const Optimum optimum = proveAlone(*scenarioOf(csv), {}).plan;
            // Most of the stops are then jobs that only a forbidding vehicle can do.
            csv.customers.insert(csv.customers.find('\n'), ",skills,required");
            for (int job = 0; job < (seed % 2 == 0 ? 1 : 25); ++job) {
                csv.customers += "X" + std::to_string(job) + ",5,5,30,,,,,crane,no\n";
            }
            csv.drivers.insert(csv.drivers.find('\n'), ",skills");
            csv.drivers += "backup,1,30,10000000000,1,crane\n";
            const Result result = proveAlone(*scenarioOf(csv), {.dives = false});
            const bool holds = result.end == ProofEnd::Proven ? agree(result.plan, optimum) : seed % 2 == 1;
            faults +=
                holds && result.bound.value_or(0) <= optimum.objective + 1e-4 ? QString() : QString("%1 ").arg(seed);
        }
        QCOMPARE(faults, "");
    }

    void provesThatNothingIsWorthServing() {
        const auto scenario = scenarioOf({.customers = "id,x,y,revenue\nA,50,0,49\nB,51,0,49"});
        QCOMPARE(faultsAgainst(*scenario, {0, 0}, 0), "");
    }

    void findsAStopThatIsInTimeOnlyByADetour() {
        const auto scenario =
            scenarioOf({.customers = "id,x,y,latest\nA,1,0,5\nB,2,0,",
                        .matrix = "from,to,distance,duration\nD,A,1,50\nD,B,4,2\nB,A,4,2\nA,D,1,1\nB,D,1,1"});
        QCOMPARE(faultsAgainst(*scenario, {0, 9}, 0), "");
    }

    void hasAValidBoundWhereverItIsStopped() {
        int bounded = 0;
        for (int seed = 0; seed < 8; ++seed) {
            const auto scenario = scenarioOf(randomDeliveries(seed, 18));
            int polls = 0;
            const double optimum = proveAlone(*scenario, {.mustStop = [&] { return ++polls < 0; }}).plan.objective;
            for (int part = 0; part < 25; ++part) {
                int left = polls * part / 25;
                const Result result = proveAlone(*scenario, {.mustStop = [&] { return --left < 0; }});
                QVERIFY(result.passesCheck && result.bound.value_or(optimum) <= optimum + 1e-6);
                QVERIFY(result.end != ProofEnd::Proven || agree(result.plan, {0, optimum}));
                bounded += result.bound && result.end == ProofEnd::Stopped ? 1 : 0;
            }
        }
        QVERIFY(bounded > 50);
    }

    void makesDoWithLittleMemory() {
        const auto scenario = scenarioOf(randomDeliveries(3, 22));
        const Optimum optimum = proveAlone(*scenario, {}).plan;
        const Result withoutTree = proveAlone(*scenario, {.treeBytes = 0});
        QVERIFY(withoutTree.end == ProofEnd::Proven && agree(withoutTree.plan, optimum));
        int gaveUp = 0;
        for (size_t bytes = 1 << 20; bytes > 1000; bytes /= 2) {
            const Result result = proveAlone(*scenario, {.labelBytes = bytes});
            QVERIFY(result.passesCheck && result.bound.value_or(optimum.objective) <= optimum.objective + 1e-6);
            QVERIFY(result.end == ProofEnd::OutOfMemory ||
                    (result.end == ProofEnd::Proven && agree(result.plan, optimum)));
            gaveUp += result.end == ProofEnd::OutOfMemory ? 1 : 0;
        }
        QVERIFY(gaveUp > 0 && gaveUp < 10);
    }
};

QTEST_APPLESS_MAIN(ProofTest)
#include "proof_test.moc"
