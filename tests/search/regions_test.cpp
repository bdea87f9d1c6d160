#include "search/division.h"
#include "search/search.h"
#include "solver/workers/workers.h"
#include "tests/support/random_scenario.h"

#include <QTest>

#include <algorithm>
#include <ranges>

using namespace routewright;
using namespace routewright::search;
using namespace routewright::solver;

namespace {

Budget budgetOf(int iterations) {
    return {Clock::now(), 1e6, iterations, {}};
}

RegionOutcome outcomeOf(int stop, double current, std::optional<double> best) {
    const auto planAt = [&](double cost) { return Assignment{{{.stops = {stop}}}, {.cost = Cost(cost)}}; };
    return {planAt(current), best.transform(planAt)};
}

} // namespace

class RegionsTest : public QObject {
    Q_OBJECT

private slots:
    void holdEachRouteTaskAndVehicleOnce() {
        for (unsigned seed = 0; seed < 30; ++seed) {
            const auto scenario = testing::scenarioOf(testing::randomScenario(seed, 30));
            const Formulation formulation(*scenario);
            const solver::RouteEvaluator evaluator(formulation);
            const Instance& instance = formulation.instance();
            const Assignment plan = runSearch(instance, leanestWorkers(evaluator), budgetOf(50), {});
            Random random(seed);
            const int count = random.between(1, 7);
            const std::vector<Region> regions = divide(instance, plan, count, random);
            QCOMPARE(std::ssize(regions), count);

            std::vector<int> tasks;
            std::vector<int> vehicles(instance.types.size());
            int routes = 0;
            Cost cost;
            for (const Region& region : regions) {
                tasks.insert(tasks.end(), region.tasks.begin(), region.tasks.end());
                routes += static_cast<int>(region.tours.size());
                cost += costOf(instance, region);
                for (int type = 0; type < std::ssize(vehicles); ++type) {
                    QVERIFY(std::ranges::count(region.tours, type, &Tour::type) <= region.vehicles[type]);
                    vehicles[type] += region.vehicles[type];
                }
            }
            std::ranges::sort(tasks);
            QVERIFY(std::ranges::equal(tasks, std::views::iota(0, static_cast<int>(instance.tasks.size()))));
            QVERIFY(std::ranges::equal(vehicles, instance.types, {}, {}, &VehicleType::count));
            QCOMPARE(routes, plan.routeCount());
            QVERIFY(std::abs((cost - plan.score.cost).value) < 1e-6);
        }
    }

    void mergeFromTheBestThreadOnEach() {
        // The third thread worked on the first region too.
        const RegionOutcome whole = merge({outcomeOf(0, 5, 6), outcomeOf(1, 20, 30), outcomeOf(2, 4, 7)}, 2);
        QCOMPARE(whole.current.score.cost.value, 24.0);
        QCOMPARE(whole.current.tours.front().stops, std::vector{2});
        QCOMPARE(whole.best.value_or(Assignment()).score.cost.value, 36.0);
        QVERIFY(!merge({outcomeOf(0, 5, 6), outcomeOf(1, 20, {})}, 2).best);
    }

    void copeWithoutAnyVehicleOfAType() {
        testing::Csv csv = testing::randomDeliveries(0, 320);
        csv.drivers = "id,capacity\n";
        for (int driver = 0; driver < 40; ++driver) {
            csv.drivers += "van" + std::to_string(driver) + "," + std::to_string(60 + driver) + "\n";
        }
        QCOMPARE(testing::solved(*testing::scenarioOf(csv), 4000, 2).status, Status::Feasible);
    }

    void giveAPlanWhoseCostIsItsRoutes() {
        for (unsigned seed = 0; seed < 6; ++seed) {
            const auto scenario = testing::scenarioOf(testing::randomDeliveries(seed, 320));
            const Formulation formulation(*scenario);
            const solver::RouteEvaluator evaluator(formulation);
            const WorkerFactory workers = leanestWorkers(evaluator);
            const Budget budget = budgetOf(4000);
            std::vector<Score> scores;
            const Assignment plan = runSearch(
                formulation.instance(), workers, budget,
                {.threads = 4, .onImprovement = [&](const Assignment& best) { scores.push_back(best.score); }});
            QVERIFY(plan.score.beats(scores.front()));

            const auto judge = workers(budget, 1);
            judge->restartFrom(plan);
            QCOMPARE(judge->current().score.missing, plan.score.missing);
            QVERIFY(std::abs((judge->current().score.cost - plan.score.cost).value) < 1e-6);
        }
    }
};

QTEST_APPLESS_MAIN(RegionsTest)
#include "regions_test.moc"
