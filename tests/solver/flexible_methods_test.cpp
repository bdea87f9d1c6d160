#include "api/load_tables.h"
#include "papers/flexible/decomposed_model.h"
#include "papers/flexible/generate.h"
#include "routewright/check.h"
#include "routewright/export.h"
#include "search/random.h"
#include "solver/solver.h"
#include "tests/support/exhaustive.h"
#include "tests/support/random_scenario.h"

#include <QTest>

using namespace routewright;
using namespace routewright::flexible;
using namespace routewright::solver;
using namespace routewright::testing;
using lp::benders::Cut;

namespace {

bool never() {
    return false;
}

struct Case {
    std::shared_ptr<const Scenario> scenario;
    solver::Formulation formulation{*scenario};
    RouteEvaluator evaluator{formulation};
    proving::Engines engines = enginesFor(evaluator);

    explicit Case(std::shared_ptr<const Scenario> loaded) : scenario(std::move(loaded)) {}

    /// None unless the plan passes the checker.
    [[nodiscard]] std::optional<Optimum> valueOfTours(std::vector<search::Tour> tours) const {
        const Plan plan = engines.buildPlan({.tours = std::move(tours)});
        return check(*scenario, plan).violations.empty() ? std::optional(valueOf(plan)) : std::nullopt;
    }

    /// With no plan to start from, so that no good one can hide a bad bound.
    [[nodiscard]] std::optional<Optimum> prove(exact::Limits limits) const {
        proving::Incumbent incumbent(formulation.instance(), engines.tourCost);
        const proving::ProofEnd end = proving::prove(incumbent, engines.completeProblem, {.limits = std::move(limits)});
        auto [best, gap, isFromProof] = incumbent.summary();
        return end == proving::ProofEnd::Proven && gap == Cost() ? valueOfTours(std::move(best.tours)) : std::nullopt;
    }

    /// Likewise. None unless the model's own optimum is what the scheduler makes of its tours.
    [[nodiscard]] std::optional<Optimum> prove(SingleLevelModel& model) const {
        const proving::MilpResult result = solveArcModel(model, {.missing = 99, .cost = Cost(1e6)}, never);
        if (!result.tours || !result.bound) {
            return std::nullopt;
        }
        proving::Incumbent incumbent(formulation.instance(), engines.tourCost);
        incumbent.offerFromSearch({.tours = *result.tours});
        const bool agrees = std::abs((incumbent.summary().best.score.cost - *result.bound).value) < 1e-4;
        return agrees ? valueOfTours(*result.tours) : std::nullopt;
    }
};

Plan solvedBy(const Scenario& scenario, const std::string& method) {
    return solve(
               scenario,
               {.method = method, .timeLimitSeconds = 1e6, .iterations = method == "search" ? 5000 : 20, .threads = 1})
        .value_or(Plan{});
}

std::optional<Optimum> foundBy(const QString& way, const Case& own) {
    using lp::benders::Variant;
    if (way == "search") {
        return valueOf(solvedBy(*own.scenario, "search"));
    }
    if (way == "milp") {
        SingleLevelModel model(own.formulation);
        return own.prove(model);
    }
    if (way == "gbd" || way == "bdd") {
        DecomposedModel model(own.formulation, way == "bdd" ? Variant::Dual : Variant::Generalized, {});
        return own.prove(model);
    }
    return own.prove(way == "exact" ? exact::Limits()
                                    : exact::Limits{.separatesCuts = false, .dives = false, .mostListedRoutes = 0});
}

/// Whole solutions of the single-level model, spread about by random costs.
std::vector<std::vector<double>> solutionsOf(const SingleLevelModel& model, unsigned seed) {
    search::Random random(seed);
    std::vector<std::vector<double>> solutions;
    for (int draw = 0; draw < 8; ++draw) {
        lp::Sum objective = model.cost;
        for (int variable = 0; variable < model.program.variableCount(); ++variable) {
            objective.push_back(
                {variable, model.program.isInteger(variable) ? 15.0 * draw * (random.fraction() - 0.6) : 0});
        }
        solutions.push_back(model.program.minimise(objective, 1e100, never).values);
    }
    return solutions;
}

struct CutTally {
    std::array<int, 2> tighter{}; ///< Feasibility cuts, and optimality cuts.
    QString faults;

    void examine(const Cut& classic, const Cut& strong, bool isFeasible,
                 std::span<const std::vector<double>> solutions) {
        const auto isSame = [](lp::Entry a, lp::Entry b) { return a.index == b.index && a.value == b.value; };
        faults += std::ranges::equal(classic.sum, strong.sum, isSame) && strong.least >= classic.least ? "" : "weaker ";
        for (const std::vector<double>& solution : solutions) {
            faults += !solution.empty() && strong.violationAt(solution) < 1e-5 ? "" : "invalid ";
        }
        tighter[isFeasible ? 1 : 0] += strong.least > classic.least + 1e-3 ? 1 : 0;
    }
};

QString textOf(const lp::ProgramBuilder& program, const lp::Sum& objective) {
    QString text;
    QTextStream stream(&text);
    for (const lp::Bounds bounds : program.bounds()) {
        stream << bounds.lower << ' ' << bounds.upper << '\n';
    }
    std::vector<lp::Constraint> rows(program.constraints().begin(), program.constraints().end());
    rows.push_back({.entries = objective});
    for (const auto& [bounds, entries] : rows) {
        for (const auto [variable, weight] : entries) {
            stream << weight << 'x' << variable << ' ';
        }
        stream << bounds.lower << ' ' << bounds.upper << '\n';
    }
    return text;
}

} // namespace

class FlexibleMethodsTest : public QObject {
    Q_OBJECT

private slots:
    void reachesTheOptimaOfTheTinyCases() {
        for (int number = 1; number <= 6; ++number) {
            const std::filesystem::path folder = sourcePath("tests/data/flexible-" + std::to_string(number));
            const auto scenario = loadScenario(folder).scenario;
            const Plan reference = readPlan(folder / "plan.json").value_or(Plan{});
            QVERIFY(check(*scenario, reference).violations.empty());
            for (const std::string method : {"search", "exact"}) {
                const Plan plan = solvedBy(*scenario, method);
                QCOMPARE(faultOf(method.c_str(), number, valueOf(plan), valueOf(reference)), "");
                QCOMPARE(plan.status, method == "search" ? Status::Feasible : Status::Optimal);
            }
        }
    }

    void matchesBruteForce_data() {
        QTest::addColumn<QString>("way");
        QTest::addColumn<int>("jobs");
        QTest::addColumn<int>("cases");
        QTest::newRow("search") << "search" << 5 << 60;
        QTest::newRow("exact") << "exact" << 5 << 250;
        QTest::newRow("branching alone") << "branching" << 5 << 250;
        QTest::newRow("milp") << "milp" << 4 << 25;
        QTest::newRow("gbd") << "gbd" << 4 << 25;
        QTest::newRow("bdd") << "bdd" << 4 << 25;
    }

    void matchesBruteForce() {
        QFETCH(QString, way);
        QFETCH(int, jobs);
        QFETCH(int, cases);
        QString faults;
        for (int seed = 0; seed < randomCases(cases); ++seed) {
            if (const Case own(scenarioOf(randomFlexible(seed, jobs))); !own.formulation.instance().tasks.empty()) {
                faults += faultOf(qPrintable(way), seed, foundBy(way, own), exhaustiveOptimum(*own.scenario));
            }
        }
        QCOMPARE(faults, "");
    }

    /// With a longest duration that never binds, labels go one way and carry their departure.
    void provesTheSameByLabellingBothWaysOrOne() {
        QString faults;
        for (int seed = 0; seed < randomCases(20); ++seed) {
            Csv csv = randomAppointments(seed, 14);
            const exact::Limits limits{.separatesCuts = seed % 2 == 0, .mostListedRoutes = seed % 3 == 0 ? 0U : 1000U};
            const std::optional<Optimum> bothWays = Case(scenarioOf(csv)).prove(limits);
            csv.drivers = "id,count,fixed_cost,cost_per_distance,max_duration\nvan,9,30,1,9999\n";
            faults += faultOf("both ways", seed, bothWays, Case(scenarioOf(csv)).prove(limits).value_or(Optimum{99}));
        }
        QCOMPARE(faults, "");
    }

    void provesTheSameByAllFourMethods() {
        QString faults;
        for (int seed = 0; seed < randomCases(6); ++seed) {
            const Case own(loadTables(generate({.customers = 6,
                                                .depots = 1 + (seed % 2),
                                                .price = 0.5 + (10 * (seed % 3)),
                                                .seed = 1U + seed}))
                               .scenario);
            const Optimum optimum = foundBy("exact", own).value_or(Optimum{99});
            for (const char* way : {"milp", "gbd", "bdd"}) {
                faults += faultOf(way, seed, foundBy(way, own), optimum);
            }
        }
        QCOMPARE(faults, "");
    }

    void strengthensCutsAndKeepsThemValid() {
        CutTally tally;
        for (int seed = 0; seed < randomCases(6); ++seed) {
            const Case own(loadTables(generate({.customers = 7, .vans = 4, .price = 20, .seed = 1U + seed})).scenario);
            SingleLevelModel model(own.formulation);
            model.program.addConstraint(model.missing, {.upper = 1});
            const std::vector<std::vector<double>> solutions = solutionsOf(model, seed);
            auto [master, subproblem] = model.split();
            for (int round = 0; round < 8; ++round) {
                lp::LinearProgram relaxation = master.relaxation(model.cost);
                QVERIFY(relaxation.solve(never));
                const auto answer = subproblem->examine(relaxation.values(), never).value_or(lp::benders::Answer());
                for (const Cut& classic : answer.cuts) {
                    tally.examine(classic, subproblem->strengthened(classic, never), answer.isFeasible, solutions);
                    master.addConstraint(classic.sum, {.lower = classic.least});
                }
            }
        }
        QCOMPARE(tally.faults, "");
        QVERIFY(tally.tighter[0] > 0 && tally.tighter[1] > 0);
    }

    void keepsTheCurvesFromTheMaster() {
        const auto textsFor = [](const std::string& curve) {
            const Case own(scenarioOf({.customers = "id,x,y,earliest,latest,max_flex,flex_price\nA,9,0,20,20," + curve +
                                                    "\nB,0,9,25,25," + curve + "\n",
                                       .settings = "key,value\nmodel,flexible\n"}));
            const SingleLevelModel model(own.formulation);
            return std::pair(textOf(model.program, model.cost), textOf(model.split().master, model.cost));
        };
        const auto [whole, master] = textsFor("5|60,0|2");
        const auto [otherWhole, otherMaster] = textsFor("40|60,7|30");
        QVERIFY(whole != otherWhole);
        QCOMPARE(master, otherMaster);
    }

    void saysWhichMethodFoundThePlan() {
        const auto scenario = loadTables(generate({.customers = 8, .price = 10})).scenario;
        for (const std::string method : {"milp", "gbd", "bdd"}) {
            QCOMPARE(solvedBy(*scenario, method).foundBy, method);
            const std::stop_source stop;
            const auto stopOnFirstPlan = [&](const Plan& /*plan*/) { std::stop_source(stop).request_stop(); };
            const Plan opening =
                routewright::solve(*scenario, {.method = method}, stop.get_token(), stopOnFirstPlan).value();
            QCOMPARE(opening.foundBy, "search");
            QVERIFY2(opening.boundNote.contains("The opening search found this plan; " + method),
                     opening.boundNote.c_str());
        }
    }

    void recordsBoundsThatCloseOnTheOptimum() {
        const auto scenario = loadTables(generate({.customers = 8, .price = 10})).scenario;
        for (const std::string method : {"gbd", "bdd"}) {
            const Plan plan = solvedBy(*scenario, method);
            const std::vector<IterationBounds>& bounds = plan.boundsByIteration;
            QVERIFY(bounds.size() > 2 &&
                    std::ranges::is_sorted(
                        bounds, [](double a, double b) { return a < b - 1e-6; }, &IterationBounds::lower));
            QCOMPARE(bounds.front().isFractional, method == "bdd");
            QVERIFY(bounds.front().lower < plan.objective - 1 && std::abs(bounds.back().lower - plan.objective) < 1e-4);
            QVERIFY(std::abs(bounds.back().upper.value_or(0) - plan.objective) < 1e-4);
        }
    }
};

QTEST_APPLESS_MAIN(FlexibleMethodsTest)
#include "flexible_methods_test.moc"
