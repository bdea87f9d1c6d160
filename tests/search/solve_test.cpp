#include "routewright/check.h"
#include "routewright/export.h"
#include "tests/support/scenarios.h"

#include <QTest>

#include <fmt/core.h>

#include <algorithm>
#include <future>

using namespace routewright;
using namespace routewright::testing;

class SolveTest : public QObject {
    Q_OBJECT

    std::shared_ptr<const Scenario> scenario_ = loadScenario(sourcePath("resources/samples/dutch-wholesale")).scenario;

    [[nodiscard]] std::string fingerprint(std::uint64_t seed) const {
        Plan plan = solved(*scenario_, 2000, 3, seed);
        plan.seconds = 0;
        return toJson(plan);
    }

private slots:
    void repeatsARunExactlyEvenBesideOthers() {
        auto twin = std::async(std::launch::async, [this] { return fingerprint(7); });
        auto other = std::async(std::launch::async, [this] { return fingerprint(8); });
        const std::string own = fingerprint(7);
        QVERIFY(own == twin.get());
        QVERIFY(own != other.get());
    }

    void reportsCheckedPlansThatImprove() {
        std::vector<Plan> plans;
        const auto last =
            solve(*scenario_, {.iterations = 4000, .threads = 2}, {}, [&](const Plan& plan) { plans.push_back(plan); });
        QVERIFY(plans.size() > 2);
        QVERIFY(std::ranges::is_sorted(
            plans, {}, [](const Plan& plan) { return std::pair(-std::ssize(plan.unserved), -plan.objective); }));
        QVERIFY(
            std::ranges::all_of(plans, [&](const Plan& plan) { return check(*scenario_, plan).violations.empty(); }));
        QCOMPARE(last.value_or(Plan{}).objective, plans.back().objective);
    }

    void keepsTheBestWhenStopped() {
        const std::stop_source stop;
        double reported = 0;
        const auto plan =
            solve(*scenario_, {.method = "search", .timeLimitSeconds = 1e6}, stop.get_token(), [&](const Plan& better) {
                reported = better.objective;
                std::stop_source(stop).request_stop();
            });
        QVERIFY(plan && !plan->routes.empty());
        QCOMPARE_LE(plan->objective, reported);
    }

    void givesAFirstPlanHoweverShortTheTime() {
        const auto plan = solve(*loadScenario(sourcePath("resources/samples/french-parcels")).scenario,
                                {.method = "search", .timeLimitSeconds = 0});
        QVERIFY(plan && plan->status == Status::Feasible && !plan->bound);
    }

    void emptiesTheRoutesThatALargePlanCanDoWithout() {
        // Two heavy orders and a light one fill a van exactly.
        Csv csv{.customers = "id,x,y,demand\n",
                .drivers = "id,count,capacity,fixed_cost,cost_per_distance\nvan,210,10,1000,1\n"};
        for (int job = 0; job < 210; ++job) {
            const int demand = job % 3 == 0 ? 2 : 4;
            csv.customers += fmt::format("C{},{},{},{}\n", job, (job % 15) + (20 * demand), job / 15, demand);
        }
        QCOMPARE(solved(*scenarioOf(csv), 200'000).routes.size(), 70U);
    }

    void refusesImpossibleOptions() {
        for (const SolveOptions& options : {SolveOptions{.method = "magic"},
                                            {.timeLimitSeconds = -1},
                                            {.timeLimitSeconds = NAN},
                                            {.iterations = -1},
                                            {.threads = -1},
                                            {.memoryLimitMegabytes = 0}}) {
            QVERIFY(hasErrors(solve(*scenario_, options).error_or(Problems())));
        }
    }
};

QTEST_APPLESS_MAIN(SolveTest)
#include "solve_test.moc"
