#include "papers/longhaul/arc_model.h"
#include "routewright/export.h"
#include "solver/pricing/haul_problem.h"
#include "solver/scheduling/schedule_book.h"
#include "tests/support/exhaustive.h"
#include "tests/support/random_scenario.h"

#include <QTest>

using namespace routewright;
using namespace routewright::longhaul;
using namespace routewright::scheduling;
using namespace routewright::testing;

namespace {

struct Haul {
    std::shared_ptr<const Scenario> scenario;
    Formulation formulation{*scenario};
    Trucks trucks{formulation};
    ScheduleBook book{trucks};

    explicit Haul(const Csv& csv) : scenario(scenarioOf(csv)) {}

    [[nodiscard]] Plan planOf(const search::Assignment& assignment) {
        return buildPlan(formulation, assignment, [&](const search::Tour& tour) { return book.tripOf(tour); });
    }

    /// Over every order of every set of jobs, each priced by the scheduler, which has a test of its own.
    [[nodiscard]] Optimum optimum() const {
        ScheduleBook own(trucks);
        return exhaustiveOptimum(
            *scenario, [&](const Driver& driver, std::span<const Call> calls) -> std::optional<double> {
                search::Tour tour{.type = typeOf(driver, scenario->jobs[calls.front().job].day)};
                for (const Call call : calls) {
                    for (int stop = 0; stop < std::ssize(formulation.instance().stops); ++stop) {
                        if (formulation.jobIndexAt(stop) == call.job && formulation.isPickup(stop) == call.isPickup) {
                            tour.stops.push_back(stop);
                        }
                    }
                }
                if (tour.stops.size() < calls.size()) {
                    return std::nullopt;
                }
                return (standingCost(formulation, tour) + own.costOf(tour.type, tour.stops, Care::Full).known).value;
            });
    }

    [[nodiscard]] int typeOf(const Driver& driver, int day) const {
        const int type = formulation.typeOf(static_cast<int>(&driver - scenario->drivers.data()), 1, day);
        return type;
    }

    /// The engine alone: it starts from no routes, so no good plan can hide a bad bound. None without a proof.
    [[nodiscard]] std::optional<Optimum> prove(const exact::Limits& limits) {
        proving::Incumbent incumbent(formulation.instance(),
                                     [&](const search::Tour& tour) { return book.tourCost(tour); });
        const proving::ProofEnd end = proving::prove(incumbent, haulProblems(book), {.limits = limits});
        const auto [best, gap, isFromProof] = incumbent.summary();
        return end == proving::ProofEnd::Proven && gap == Cost() ? std::optional(valueOf(planOf(best))) : std::nullopt;
    }
};

} // namespace

class HaulMethodsTest : public QObject {
    Q_OBJECT

private slots:
    void provesTheOptimumOfRandomSmallScenarios() {
        const std::array<exact::Limits, 3> variants{
            {{},
             {.dives = false, .mostListedRoutes = 0},
             {.firstNgSize = 2, .largestNgSize = 4, .separatesCuts = false, .dives = false, .mostRoutesForCbc = 0}}};
        QString faults;
        int partial = 0;
        for (int seed = 0; seed < randomCases(200); ++seed) {
            const Csv csv = randomHaul(seed, 4);
            const Optimum optimum = Haul(csv).optimum();
            partial += optimum.unserved > 0 ? 1 : 0;
            for (const exact::Limits& limits : variants) {
                faults += faultOf("exact", seed, Haul(csv).prove(limits), optimum);
            }
        }
        QCOMPARE(faults, "");
        QVERIFY(partial > 10);
    }

    void provesTheOptimumWhereThereIsTimeToPass() {
        QString faults;
        for (int seed = 0; seed < randomCases(100); ++seed) {
            const Csv csv = randomHaulRoute(seed, 6, 2);
            const Optimum optimum = Haul(csv).optimum();
            faults += faultOf("exact", seed, Haul(csv).prove({}), optimum) +
                      faultOf("unlisted", seed, Haul(csv).prove({.dives = false, .mostListedRoutes = 0}), optimum);
        }
        QCOMPARE(faults, "");
    }

    void searchesToTheOptimumOfRandomSmallScenarios() {
        QString faults;
        for (int seed = 0; seed < randomCases(100); ++seed) {
            Haul haul(randomHaul(seed, 4));
            faults += faultOf("search", seed, valueOf(solved(*haul.scenario, 3000)), haul.optimum());
        }
        QCOMPARE(faults, "");
    }

    /// By its own objective, which the scheduler has no part in.
    void findsTheSameOptimaByTheArcModel() {
        QString faults;
        int proven = 0;
        for (int seed = 0; seed < randomCases(200); ++seed) {
            Haul haul(seed % 2 == 0 ? randomHaul(seed, 3) : randomHaulRoute(seed, 2));
            ArcModel model(haul.trucks, [] { return false; });
            if (haul.formulation.instance().tasks.empty()) {
                continue;
            }
            const proving::MilpResult result =
                solveArcModel(model, {.missing = 3, .cost = Cost(1e6)}, [] { return false; });
            // With no routes, the score is that of all omissions.
            Optimum value = valueOf(haul.planOf({}));
            value.unserved += static_cast<int>(result.missing);
            value.objective += result.bound.value_or(Cost::unlimited()).value;
            for (const search::Task& task : haul.formulation.instance().tasks) {
                value.unserved -= task.required ? 1 : 0;
                value.objective -= task.omissionCost.value;
            }
            faults += faultOf("milp", seed, value, haul.optimum());
            ++proven;
        }
        QCOMPARE(faults, "");
        QVERIFY(proven > 180);
    }

    void reachesTheKnownOptimaByEveryMethod() {
        for (int number = 1; number <= 6; ++number) {
            const std::filesystem::path folder = sourcePath("tests/data/longhaul-" + std::to_string(number));
            const auto scenario = loadScenario(folder).scenario;
            const double optimum = readPlan(folder / "plan.json").value().objective;
            QCOMPARE(solved(*scenario).objective, optimum);
            for (const char* method : {"auto", "exact", "milp"}) {
                const Plan plan = solve(*scenario, {.method = method, .timeLimitSeconds = 3600}).value();
                QCOMPARE(plan.objective, optimum);
                QCOMPARE(plan.status, Status::Optimal);
            }
        }
    }
};

QTEST_GUILESS_MAIN(HaulMethodsTest)
#include "haul_methods_test.moc"
