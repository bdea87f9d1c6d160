#include "check/audit.h"
#include "domain/wording.h"
#include "routewright/export.h"
#include "tests/support/random_scenario.h"

#include <QTest>

#include <algorithm>

using namespace routewright;
using namespace routewright::testing;

namespace {

/// Far longer than a test may take, so that only a proof or a stop ends a solve.
constexpr double endless = 1e6;

Plan planOf(const Csv& csv, const SolveOptions& options) {
    return solve(*scenarioOf(csv), options).value_or(Plan{});
}

} // namespace

class MethodsTest : public QObject {
    Q_OBJECT

private slots:
    void provesKnownOptimaOnAnyNumberOfThreads() {
        for (int number = 1; number <= 6; ++number) {
            const auto folder = sourcePath("tests/data/standard-" + std::to_string(number));
            const SolveOptions options{
                .method = number % 2 == 0 ? "auto" : "exact", .timeLimitSeconds = endless, .threads = 1 + (number % 3)};
            const Plan plan = solve(*loadScenario(folder).scenario, options).value_or(Plan{});
            QVERIFY(plan.status == Status::Optimal && plan.bound == plan.objective && plan.boundNote.empty());
            QCOMPARE(plan.objective, readPlan(folder / "plan.json").value_or(Plan{}).objective);
        }
    }

    void improvesOnAPoorSearchAndRepeats() {
        const Csv csv = randomDeliveries(5, 25);
        const SolveOptions options{.method = "exact", .timeLimitSeconds = endless, .iterations = 0, .threads = 2};
        Plan first = planOf(csv, options);
        Plan second = planOf(csv, options);
        QVERIFY(first.status == Status::Optimal && first.objective < solved(*scenarioOf(csv), 0, 2).objective);
        first.seconds = second.seconds = 0;
        QVERIFY(toJson(first) == toJson(second));
    }

    void provesThatNoMoreJobsFit() {
        const Plan plan =
            planOf({.customers = "id,x,y,demand\nA,1,0,6\nB,2,0,6\nC,3,0,4", .drivers = "id,capacity\nvan,10"},
                   {.timeLimitSeconds = endless});
        QVERIFY(plan.status == Status::Partial && plan.bound == 6 && plan.boundNote.starts_with("No plan serves more"));
    }

    void boundsByTheTrueCostWhereDrivingIsFree() {
        const Plan plan = planOf(
            {.customers = "id,x,y\nA,3,0\nB,1,0\nC,4,0\nE,2,0", .drivers = "id,count,fixed_cost,returns\nvan,3,50,no"},
            {.timeLimitSeconds = endless});
        QVERIFY(plan.status == Status::Optimal && plan.bound == 50);
        QCOMPARE(orderOf(plan.routes.front()), "D B E A C");
    }

    void saysWhyThereIsNoBound() {
        const auto large = loadScenario(sourcePath("resources/samples/french-parcels")).scenario;
        const auto noteOf = [&](const SolveOptions& options) {
            const Plan plan = solve(*large, options).value_or(Plan{});
            return QString::fromStdString(plan.status == Status::Feasible && !plan.bound ? plan.boundNote : "wrong");
        };
        QVERIFY(noteOf({.timeLimitSeconds = 0.2}).startsWith("Too large"));
        QVERIFY(
            noteOf({.method = "exact", .timeLimitSeconds = 0.2, .memoryLimitMegabytes = 1}).contains("limit of 1 MB"));
        QVERIFY(noteOf({.iterations = 10}).contains("iterations"));
        QCOMPARE(noteOf({.method = "search", .iterations = 10}), "");
    }

    void reportsBoundsThatRiseAndKeepsThemWhenStopped() {
        const std::stop_source stop;
        std::vector<double> bounds;
        const auto plan =
            solve(*scenarioOf(randomDeliveries(1, 150)), {.method = "exact", .timeLimitSeconds = endless},
                  stop.get_token(), [&](const Plan& sofar) {
                      if (sofar.bound && (bounds.empty() || std::abs(*sofar.bound - bounds.back()) > 1e-6)) {
                          bounds.push_back(*sofar.bound);
                      }
                      if (bounds.size() == 2) {
                          std::stop_source(stop).request_stop();
                      }
                  });
        QVERIFY(bounds.size() >= 2 && std::ranges::is_sorted(bounds));
        QVERIFY(plan && plan->bound >= bounds.back() - 1e-6 && plan->bound <= plan->objective);
    }

    void measuresTheGapAgainstWhatIsSpent() {
        const auto scenario = scenarioOf({.customers = "id,x,y,revenue\nA,10,0,100"});
        Plan plan = solved(*scenario);
        QVERIFY(!gapOf(plan, auditPlan(*scenario, plan)));
        plan.bound = -81;
        QCOMPARE(gapOf(plan, auditPlan(*scenario, plan)), 0.05);
        QCOMPARE(gapText(0.00801) + gapText(1e-7) + gapText(0.123), "0.9%0.01%13%");
    }
};

QTEST_APPLESS_MAIN(MethodsTest)
#include "methods_test.moc"
