#include "api/load_tables.h"
#include "papers/consistent/arc_model.h"
#include "papers/consistent/generate.h"
#include "routewright/check.h"
#include "routewright/export.h"
#include "search/search.h"
#include "solver/pricing/exact_problem.h"
#include "solver/week/proof/week_proof.h"
#include "solver/week/search/week_worker.h"
#include "solver/week/week_plan.h"
#include "tests/support/exhaustive.h"
#include "tests/support/random_scenario.h"

#include <QTest>

using namespace routewright;
using namespace routewright::consistent;
using namespace routewright::week;
using namespace routewright::testing;

namespace {

struct Case {
    std::shared_ptr<const Scenario> scenario;
    Formulation formulation{*scenario};
    solver::RouteEvaluator evaluator{formulation};
    Week week{evaluator, scenario->settings.consistency};

    explicit Case(std::shared_ptr<const Scenario> loaded) : scenario(std::move(loaded)) {}

    [[nodiscard]] bool isTrivial() const { return formulation.instance().tasks.empty(); }

    /// None unless the plan passes the checker.
    [[nodiscard]] std::optional<Optimum> valueOfTours(std::vector<Tour> tours) const {
        const Plan plan = planOf(week, {.tours = std::move(tours)});
        return check(*scenario, plan).violations.empty() ? std::optional(valueOf(plan)) : std::nullopt;
    }

    /// The proof alone, from a plan that may be poor or empty, so that no good one can hide a bad bound.
    [[nodiscard]] std::optional<Optimum> prove(ProofMeans means, const search::Assignment& start = {}) const {
        proving::Incumbent days(formulation.instance(), [&](const Tour& tour) { return evaluator.costOf(tour); });
        proving::Incumbent incumbent(
            formulation.instance(), [&](const Tour& tour) { return tariffCost(formulation, tour); },
            [&](std::span<const Tour> tours) { return latenessCost(week, tours); });
        incumbent.offerFromSearch(start);
        const proving::ProofEnd end = proveWeek(week, solver::exactProblems(formulation), days, incumbent, {}, means);
        auto [best, gap, isFromProof] = incumbent.summary();
        return end == proving::ProofEnd::Proven && gap == Cost() ? valueOfTours(std::move(best.tours)) : std::nullopt;
    }

    /// The first plan that the search makes.
    [[nodiscard]] search::Assignment firstPlan() const {
        return runSearch(formulation.instance(), workers(week), search::Budget({}, 0, 0, {}), {});
    }
};

Optimum solvedBy(const Scenario& scenario, const std::string& method) {
    const Plan plan =
        solve(scenario,
              {.method = method, .timeLimitSeconds = 1e6, .iterations = method == "search" ? 6000 : 20, .threads = 1})
            .value_or(Plan{});
    return method == "search" || plan.bound == plan.objective ? valueOf(plan) : Optimum{.unserved = -1};
}

} // namespace

class WeekMethodsTest : public QObject {
    Q_OBJECT

private slots:
    void reachesTheOptimaOfTheTinyCases() {
        for (int number = 1; number <= 6; ++number) {
            const std::filesystem::path folder = sourcePath("tests/data/consistent-" + std::to_string(number));
            const auto scenario = loadScenario(folder).scenario;
            const Plan reference = readPlan(folder / "plan.json").value_or(Plan{});
            QVERIFY(check(*scenario, reference).violations.empty());
            for (const char* method : {"search", "exact"}) {
                QCOMPARE(faultOf(method, number, solvedBy(*scenario, method), valueOf(reference)), "");
            }
        }
    }

    void dependsOnReloadsOnlyIfOneTripEachIsTooSmall() {
        const auto depends = [](const std::string& van) {
            return Case(scenarioOf({.customers = "id,x,y,demand,visits\nA,10,0,30,2\nB,0,10,20,3\n",
                                    .drivers = "id,capacity,max_trips\nvan," + van + "\n",
                                    .settings = "key,value\nmodel,consistent\ndays,Mon-Wed\n"}))
                .week.dependsOnReloads();
        };
        // Five visits weigh 120, on three days.
        QVERIFY(!depends("40,2"));
        QVERIFY(depends("39,2"));
        QVERIFY(!depends("39,1"));
    }

    void matchesBruteForce_data() {
        QTest::addColumn<QString>("way");
        QTest::addColumn<int>("jobs");
        QTest::addColumn<int>("cases");
        QTest::newRow("search") << "search" << 7 << 60;
        QTest::newRow("exact") << "exact" << 7 << 100;
        QTest::newRow("proof from nothing") << "nothing" << 7 << 100;
        QTest::newRow("routes alone") << "routes" << 7 << 150;
        QTest::newRow("schedules alone") << "schedules" << 7 << 150;
        QTest::newRow("arc model") << "arcs" << 5 << 60;
    }

    void matchesBruteForce() {
        QFETCH(QString, way);
        QFETCH(int, jobs);
        QFETCH(int, cases);
        QString faults;
        int tried = 0;
        for (int seed = 0; seed < randomCases(cases); ++seed) {
            const Case own(scenarioOf(randomWeek(seed, jobs)));
            const bool areSchedulesAll = own.week.isOneDriverEach() || !own.week.limitsSpread();
            if (own.isTrivial() || (way == "schedules" && (!areSchedulesAll || own.firstPlan().score.missing > 0))) {
                continue;
            }
            std::optional<Optimum> found;
            if (way == "search" || way == "exact") {
                found = solvedBy(*own.scenario, way.toStdString());
            } else if (way == "arcs") {
                ArcModel model(own.week);
                found = solveArcModel(model, {.missing = jobs, .cost = Cost(1e6)}, [] {
                            return false;
                        }).tours.and_then([&](const std::vector<Tour>& tours) { return own.valueOfTours(tours); });
            } else {
                found = own.prove({.usesRoutes = way != "schedules", .usesSchedules = way != "routes"},
                                  way == "nothing" ? search::Assignment{} : own.firstPlan());
            }
            faults += faultOf(qPrintable(way), seed, found, exhaustiveWeek(*own.scenario));
            ++tried;
        }
        QCOMPARE(faults, "");
        QVERIFY(tried > cases / 5);
    }

    void provesByRoutesWhatItProvesBySchedules() {
        QString faults;
        int compared = 0;
        for (int seed = 0; seed < randomCases(30); ++seed) {
            const bool isOneDriverEach = seed % 2 == 0;
            const TableSet tables = generate({.customers = 8,
                                              .days = 3,
                                              .spread = isOneDriverEach ? 20 : 1000,
                                              .driversPerCustomer = isOneDriverEach ? 1 : 2,
                                              .novelty = seed % 3 == 0 ? 1 : 0.8,
                                              .fixesDeparture = seed % 4 == 0,
                                              .seed = static_cast<std::uint64_t>(seed)});
            const Case own(loadTables(tables).scenario);
            const search::Assignment start = own.firstPlan();
            const std::optional<Optimum> bySchedules =
                start.score.missing == 0 ? own.prove({.usesRoutes = false}, start) : std::nullopt;
            if (bySchedules) {
                faults += faultOf("routes", seed, own.prove({.usesSchedules = false}, start), *bySchedules);
                ++compared;
            }
        }
        QCOMPARE(faults, "");
        QVERIFY(compared >= 10);
    }
};

QTEST_APPLESS_MAIN(WeekMethodsTest)
#include "week_methods_test.moc"
