#include "domain/feature.h"
#include "rules/all.h"
#include "tests/support/exhaustive.h"
#include "tests/support/random_scenario.h"

#include <QTest>

#include <map>

using namespace routewright;
using namespace routewright::testing;

namespace {

bool isAtMost(Optimum a, Optimum b) {
    return a <= Optimum{b.unserved, b.objective + 1e-4};
}

/// Elsewhere the scheduler places pauses by rules of thumb, or a week keeps each route's own choices.
bool isSchedulerExact(const Scenario& scenario) {
    const bool mayPassTimeOffWork = scenario.hasBatteries() || scenario.hasDriver(&Driver::takesBreaks);
    return !rules::consistency.isIn(scenario) && !rules::entangledBreaks.isIn(scenario) &&
           !scenario.settings.allowsLayovers() && !(scenario.settings.maxWork.isLimited() && mayPassTimeOffWork) &&
           !(scenario.hasBatteries() && rules::breakAfter.isIn(scenario));
}

} // namespace

/// Every plan here has also passed the checker, or the solve would have thrown.
class MixedShiftsTest : public QObject {
    Q_OBJECT

private slots:
    void searchAndProofAgreeWithTicks() {
        QString faults;
        std::map<Proof, int> proofs;
        int misses = 0;
        const int cases = randomCases(300);
        for (int seed = 0; seed < cases; ++seed) {
            const auto scenario = randomShifts(seed, 3);
            // For a week, it is that of the days alone.
            const Optimum optimum = optimumByTicks(*scenario);
            const bool isWeek = rules::consistency.isIn(*scenario);
            const Proof proof = proofCoverageOf(*scenario).proof;
            try {
                const Optimum found = valueOf(
                    *scenario,
                    solve(*scenario, {.method = "search", .timeLimitSeconds = 60, .iterations = 1500, .threads = 1})
                        .value());
                if (!isAtMost(optimum, found) || (isSchedulerExact(*scenario) && !isAtMost(found, optimum))) {
                    faults += faultOf("search", seed, found, optimum);
                }
                misses += isWeek || isAtMost(found, optimum) ? 0 : 1;
                const Plan plan =
                    solve(*scenario, {.method = "exact", .timeLimitSeconds = 60, .iterations = 20, .threads = 1})
                        .value();
                const Optimum proven = valueOf(*scenario, plan);
                if (!isAtMost(optimum, proven) ||
                    (plan.bound && !isWeek && !isAtMost({proven.unserved, *plan.bound}, optimum))) {
                    faults += QString("exact, seed %1: the optimum lies outside the bound and the plan; ").arg(seed);
                } else if (proof == Proof::None ? plan.bound.has_value()
                                                : proof == Proof::Exact && plan.bound != plan.objective) {
                    faults += QString("exact, seed %1: it does not prove what the rules say; ").arg(seed);
                }
            } catch (const std::exception& error) {
                faults += QString("seed %1: %2; ").arg(seed).arg(error.what());
            }
            ++proofs[proof];
        }
        QVERIFY2(faults.isEmpty(), qPrintable(faults));
        QVERIFY2(misses <= cases / 100, qPrintable(QString::number(misses)));
        QVERIFY(proofs[Proof::None] > 10 && proofs[Proof::Relaxed] > 10 && proofs[Proof::Exact] > 100);
    }

    void largerMixesPassTheCheck() {
        int served = 0;
        for (int seed = 0; seed < randomCases(60); ++seed) {
            const auto scenario = randomShifts(seed, 14);
            served += static_cast<int>(scenario->jobs.size() - solved(*scenario, 300, 2).unserved.size());
        }
        QVERIFY(served > 200);
    }
};

QTEST_APPLESS_MAIN(MixedShiftsTest)
#include "mixed_shifts_test.moc"
