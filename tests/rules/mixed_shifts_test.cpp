#include "domain/feature.h"
#include "rules/all.h"
#include "tests/support/exhaustive.h"
#include "tests/support/random_scenario.h"

#include <QTest>

#include <map>
#include <ranges>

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

/// The ticks never charge during a break, so a plan that does may cost less than theirs.
bool chargesInABreak(const Plan& plan) {
    return std::ranges::any_of(plan.routes | std::views::transform(&Route::events) | std::views::join,
                               [](const Event& event) { return event.kind == EventKind::Break && event.energy; });
}

bool beats(const Scenario& scenario, const Plan& plan, Optimum optimum) {
    return !isAtMost(optimum, valueOf(scenario, plan)) && !chargesInABreak(plan);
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
                const Plan searched =
                    solve(*scenario, {.method = "search", .timeLimitSeconds = 60, .iterations = 1500, .threads = 1})
                        .value();
                const Optimum found = valueOf(*scenario, searched);
                if (beats(*scenario, searched, optimum) || (isSchedulerExact(*scenario) && !isAtMost(found, optimum))) {
                    faults += faultOf("search", seed, found, optimum);
                }
                misses += isWeek || isAtMost(found, optimum) ? 0 : 1;
                const Plan plan =
                    solve(*scenario, {.method = "exact", .timeLimitSeconds = 60, .iterations = 20, .threads = 1})
                        .value();
                const Optimum proven = valueOf(*scenario, plan);
                if (beats(*scenario, plan, optimum) ||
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
