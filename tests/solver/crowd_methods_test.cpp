#include "api/load_tables.h"
#include "papers/arc_model/route_program.h"
#include "papers/crowd/generate.h"
#include "routewright/check.h"
#include "routewright/export.h"
#include "solver/pricing/pool_problem.h"
#include "solver/route_evaluator.h"
#include "tests/support/exhaustive.h"
#include "tests/support/random_scenario.h"

#include <QTest>

using namespace routewright;
using namespace routewright::crowd;
using namespace routewright::solver;
using search::Tour;
using namespace routewright::testing;

namespace {

struct Case {
    std::shared_ptr<const Scenario> scenario;
    Formulation formulation{*scenario};
    RouteEvaluator evaluator{formulation};

    explicit Case(std::shared_ptr<const Scenario> loaded) : scenario(std::move(loaded)) {}

    /// None unless the plan passes the checker.
    [[nodiscard]] std::optional<Optimum> valueOfTours(std::vector<Tour> tours) const {
        const Plan plan = evaluator.planOf({.tours = std::move(tours)});
        return check(*scenario, plan).violations.empty() ? std::optional(valueOf(plan)) : std::nullopt;
    }

    /// With no plan to start from, so that no good one can hide a bad bound.
    [[nodiscard]] std::optional<Optimum> prove(Pooling pooling, exact::Limits limits = {}) const {
        proving::Incumbent incumbent(formulation.instance(), [&](const Tour& tour) { return evaluator.costOf(tour); });
        const proving::ProofEnd end =
            proving::prove(incumbent, solver::poolProblems(formulation, pooling), {.limits = std::move(limits)});
        auto [best, gap, isFromProof] = incumbent.summary();
        return end == proving::ProofEnd::Proven && gap == Cost() ? valueOfTours(std::move(best.tours)) : std::nullopt;
    }

    [[nodiscard]] std::optional<Optimum> solveArcs() const {
        solver::RouteProgram model(formulation, solver::shiftsOf(formulation));
        return solveArcModel(model, {.missing = 99, .cost = Cost(1e6)}, [] { return false; })
            .tours.and_then([&](const std::vector<Tour>& tours) { return valueOfTours(tours); });
    }
};

Plan solvedBy(const Scenario& scenario, const std::string& method) {
    return solve(
               scenario,
               {.method = method, .timeLimitSeconds = 1e6, .iterations = method == "search" ? 5000 : 20, .threads = 1})
        .value_or(Plan{});
}

std::optional<Optimum> foundBy(const QString& way, const Case& own) {
    if (way == "search") {
        return valueOf(solvedBy(*own.scenario, "search"));
    }
    if (way == "arcs") {
        return own.solveArcs();
    }
    if (way == "branching") {
        return own.prove(Pooling::ByDepot, {.separatesCuts = false, .dives = false, .mostListedRoutes = 0});
    }
    return own.prove(way == "depots" ? Pooling::ByDepot : Pooling::AllDepots);
}

} // namespace

class CrowdMethodsTest : public QObject {
    Q_OBJECT

private slots:
    void reachesTheOptimaOfTheTinyCases() {
        for (int number = 1; number <= 6; ++number) {
            const std::filesystem::path folder = sourcePath("tests/data/crowd-" + std::to_string(number));
            const auto scenario = loadScenario(folder).scenario;
            const Plan reference = readPlan(folder / "plan.json").value_or(Plan{});
            QVERIFY(check(*scenario, reference).violations.empty());
            QCOMPARE(faultOf("search", number, valueOf(solvedBy(*scenario, "search")), valueOf(reference)), "");
            const Plan proven = solvedBy(*scenario, "exact");
            QCOMPARE(faultOf("exact", number, valueOf(proven), valueOf(reference)), "");
            QCOMPARE(proven.status, Status::Optimal);
        }
    }

    void matchesBruteForce_data() {
        QTest::addColumn<QString>("way");
        QTest::addColumn<int>("jobs");
        QTest::addColumn<int>("cases");
        QTest::newRow("search") << "search" << 4 << 80;
        QTest::newRow("a pool for each depot") << "depots" << 4 << 200;
        QTest::newRow("one pool for all depots") << "all" << 4 << 200;
        QTest::newRow("branching alone") << "branching" << 4 << 100;
        QTest::newRow("arc model") << "arcs" << 3 << 40;
    }

    void matchesBruteForce() {
        QFETCH(QString, way);
        QFETCH(int, jobs);
        QFETCH(int, cases);
        QString faults;
        for (int seed = 0; seed < randomCases(cases); ++seed) {
            if (const Case own(scenarioOf(randomCrowd(seed, jobs))); !own.formulation.instance().tasks.empty()) {
                faults += faultOf(qPrintable(way), seed, foundBy(way, own), exhaustiveOptimum(*own.scenario));
            }
        }
        QCOMPARE(faults, "");
    }

    /// Here routes are short and pairs many, so the completion bounds prune most labels.
    void provesTheSameWhicheverWayDriversArePooled() {
        QString faults;
        for (int seed = 0; seed < randomCases(12); ++seed) {
            const Case own(
                loadTables(generate({.customers = 10, .outsideJobs = 6, .vans = 3, .occasional = 4, .seed = 1U + seed}))
                    .scenario);
            const Optimum searched = valueOf(solvedBy(*own.scenario, "search"));
            const Optimum byDepot = own.prove(Pooling::ByDepot, {.mostListedRoutes = 0}).value_or(Optimum{99});
            QVERIFY(byDepot <= (Optimum{searched.unserved, searched.objective + 1e-6}));
            faults += faultOf("all depots", seed, own.prove(Pooling::AllDepots), byDepot);
        }
        QCOMPARE(faults, "");
    }

    void divesToAPlanAboveItsBoundAndNoWorseThanTheRules() {
        int optimal = 0;
        for (int seed = 0; seed < randomCases(60); ++seed) {
            const auto scenario = scenarioOf(randomCrowd(seed, 4));
            const Optimum optimum = exhaustiveOptimum(*scenario);
            const Plan dived = solvedBy(*scenario, "dive");
            const Optimum byRules = valueOf(solvedBy(*scenario, "rules"));
            QVERIFY(valueOf(dived) <= (Optimum{byRules.unserved, byRules.objective + 1e-6}));
            QCOMPARE(dived.foundBy,
                     valueOf(dived) < (Optimum{byRules.unserved, byRules.objective - 1e-6}) ? "dive" : "rules");
            QVERIFY(dived.bound.value_or(-INFINITY) <= optimum.objective + 1e-6);
            optimal += faultOf("dive", seed, valueOf(dived), optimum).isEmpty() ? 1 : 0;
        }
        QVERIFY(optimal > randomCases(60) * 3 / 4);
    }
};

QTEST_APPLESS_MAIN(CrowdMethodsTest)
#include "crowd_methods_test.moc"
