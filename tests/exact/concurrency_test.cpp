#include "api/load_tables.h"
#include "papers/dispatch/generate.h"
#include "tests/support/random_scenario.h"

#include <QTest>

#include <future>

using namespace routewright;
using namespace routewright::testing;

/// tools/check-threads runs it under ThreadSanitizer.
class ConcurrencyTest : public QObject {
    Q_OBJECT

private slots:
    void provesTheSameOptimumInSolvesSideBySide() {
        for (const unsigned seed : {2, 5, 9}) {
            const auto scenario = scenarioOf(randomDeliveries(seed, 28));
            std::vector<std::future<Plan>> solves;
            for (const SolveOptions& options :
                 {SolveOptions{.timeLimitSeconds = 1e6, .threads = 1},
                  {.method = "exact", .timeLimitSeconds = 1e6, .threads = 3},
                  {.method = "exact", .timeLimitSeconds = 1e6, .iterations = 50, .threads = 2}}) {
                solves.push_back(std::async(std::launch::async, [&scenario, options] {
                    return solve(*scenario, options, {}, [](const Plan& /*plan*/) {}).value_or(Plan{});
                }));
            }
            std::optional<double> optimum;
            for (std::future<Plan>& result : solves) {
                const Plan plan = result.get();
                optimum = optimum.value_or(plan.objective);
                QVERIFY(plan.status == Status::Optimal && std::abs(plan.objective - *optimum) < 1e-3);
            }
        }
    }

    void dividesOnePlanAmongItsThreads() {
        const auto scenario = scenarioOf(randomDeliveries(1, 320));
        QCOMPARE(solved(*scenario, 3000, 3).objective, solved(*scenario, 3000, 3).objective);
    }

    void sharesALongHaulsSchedulesAmongItsThreads() {
        for (unsigned seed = 0; seed < 6; ++seed) {
            const auto scenario = scenarioOf(randomHaulRoute(seed, 8, 2));
            const auto solveOn = [&](int threads) {
                return solve(*scenario, {.timeLimitSeconds = 1e6, .threads = threads}, {}, [](const Plan& /*plan*/) {})
                    .value_or(Plan{});
            };
            const Plan inTurns = solveOn(1);
            QCOMPARE(inTurns.status, Status::Optimal);
            QCOMPARE(solveOn(3).objective, inTurns.objective);
        }
    }

    void provesAWeekBesideItsSearch() {
        for (unsigned seed = 0; seed < 6; ++seed) {
            const auto scenario = scenarioOf(randomWeek(seed, 8));
            const auto solveOn = [&](int threads) {
                return solve(*scenario, {.timeLimitSeconds = 1e6, .threads = threads}, {}, [](const Plan& /*plan*/) {})
                    .value_or(Plan{});
            };
            const Plan inTurns = solveOn(1);
            QCOMPARE(inTurns.bound, inTurns.objective);
            QVERIFY(std::abs(solveOn(3).objective - inTurns.objective) < 1e-4);
        }
    }

    void plansCrowdsAndDiscountsSideBySide() {
        // Large enough for the crowd's search to breed routes.
        for (const Csv& csv :
             {randomCrowd(1, 7), randomCrowd(2, 45), randomFlexible(1, 7), randomAppointments(1, 12)}) {
            const auto scenario = scenarioOf(csv);
            auto other = std::async(std::launch::async, [&] { return solved(*scenario, 300, 3); });
            QCOMPARE(solved(*scenario, 300, 3).objective, other.get().objective);
            const auto proven = solve(*scenario, {.method = "exact", .timeLimitSeconds = 3, .threads = 3});
            QVERIFY(proven && proven->status != Status::NoPlan);
        }
    }

    void learnsAndReplaysDaysSideBySide() {
        const auto scenario =
            loadTables(generate(dispatch::Recipe{.riders = 8, .waves = 3, .days = 2, .historyDays = 3, .scale = 0.2}))
                .scenario;
        const Plan plan = solve(*scenario, {.method = "exact", .timeLimitSeconds = 1e6, .threads = 4}).value_or(Plan{});
        QCOMPARE(plan.dispatch.value_or(DispatchRun()).provenWaves, 6);
    }

    void stopsOneSolveAndNotItsNeighbour() {
        const std::stop_source stop;
        auto stopped = std::async(std::launch::async, [&] {
            const SolveOptions options{.method = "exact", .timeLimitSeconds = 1e6, .iterations = 100, .threads = 2};
            return solve(*scenarioOf(randomDeliveries(1, 120)), options, stop.get_token(), [&](const Plan& plan) {
                // By now the labelling is large enough to use both threads.
                if (plan.bound > 0.95 * plan.objective - 100) {
                    std::stop_source(stop).request_stop();
                }
            });
        });
        QVERIFY(solve(*scenarioOf(randomDeliveries(4, 20)), {.timeLimitSeconds = 1e6}).value_or(Plan{}).status ==
                Status::Optimal);
        QVERIFY(stopped.get().value_or(Plan{}).bound.has_value());
    }
};

QTEST_APPLESS_MAIN(ConcurrencyTest)
#include "concurrency_test.moc"
