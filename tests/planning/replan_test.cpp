#include "check/audit.h"
#include "planning/differences.h"
#include "planning/placing.h"
#include "planning/plan_reader.h"
#include "planning/replan.h"
#include "routewright/export.h"
#include "tests/support/random_models.h"
#include "tests/support/random_scenario.h"

#include <QTemporaryDir>
#include <QTest>

#include <random>

using namespace routewright;
using namespace routewright::planning;
using namespace routewright::testing;

namespace {

const Csv cross{.customers = "id,x,y,demand\nE1,10,0,1\nE2,20,0,1\nW1,-10,0,1\nW2,-20,0,1\n",
                .drivers = "id,count,capacity\nvan,2,3\n"};
const SolveOptions quick{.method = "search", .iterations = 500, .threads = 1};

} // namespace

class ReplanTest : public QObject {
    Q_OBJECT

    QTemporaryDir scratch_;
    Problems problems_;

    Plan routesIn(const Scenario& scenario, std::string_view text) {
        const std::filesystem::path file = scratch_.filePath("today.csv").toStdString();
        writeFile(file, text);
        problems_.clear();
        return readRoutes(scenario, file, problems_).value_or(Plan());
    }

private slots:
    void stillSaysWhyAJobIsImpossibleAfterTheDataChange() {
        Csv csv = cross;
        csv.customers += "Heavy,5,5,9\n";
        const Plan plan = solved(*scenarioOf(csv), 100);
        csv.customers += "New,6,6,1\n";
        const Plan carried = carriedOver(*scenarioOf(csv), plan);
        QCOMPARE(carried.unserved.size(), 2);
        QCOMPARE(carried.unserved[0].reason, plan.unserved.at(0).reason);
        QCOMPARE(carried.unserved[0].cause, Cause::ImpossibleAlone);
        QCOMPARE(carried.unserved[1].reason, "It is not on a route yet.");
    }

    void anyEditLeavesAPlanThatCanBeShownAndMended_data() { addRowPerModel(); }

    void anyEditLeavesAPlanThatCanBeShownAndMended() {
        QFETCH(const int, model);
        for (int seed = 1; seed <= randomCases(10); ++seed) {
            const QByteArray label = "seed " + QByteArray::number(seed);
            const auto scenario = scenarioOf(randomOf(static_cast<ModelKind>(model), seed, 7));
            const Plan plan = solved(*scenario, 300);
            const Plan same = carriedOver(*scenario, plan);
            QVERIFY2(check(*scenario, same).violations.empty() && same.objective <= plan.objective + 1e-4, label);

            std::mt19937 random(seed);
            Draft draft(*scenario, plan, Draft::Times::Keep);
            for (int step = 0; step < 15; ++step) {
                const auto job = static_cast<int>(random() % scenario->jobs.size());
                const Job& details = scenario->jobs[job];
                const Duty duty{details.day, waveOf(*scenario, details),
                                static_cast<int>(random() % scenario->drivers.size())};
                move(draft, {job, details.pickup && step % 2 == 0},
                     {duty, step % 3 == 0 ? Target::Spot::Best : Target::Spot::Last});
                QVERIFY2(draft.dutyOf(job) == duty && isWellFormed(auditPlan(*scenario, draft.plan())), label);
            }
            const Plan refitted = solveFrom(*scenario, {.from = draft.plan(), .keepsOrder = true}, quick).value();
            QVERIFY2(check(*scenario, refitted).violations.empty(), label);
        }
    }

    void changesNoMoreThanItIsAskedTo() {
        const auto scenario = scenarioOf(cross);
        const Plan crossed = routesIn(*scenario, "id,driver\nE1,van #1\nW1,van #1\nE2,van #2\nW2,van #2\n");
        QCOMPARE(crossed.objective, 120);
        const auto costWith = [&](std::optional<int> mostMoves) {
            const Plan plan = solveFrom(*scenario, {crossed, mostMoves}, quick).value();
            const auto moved =
                std::ranges::count(differencesOf(*scenario, crossed, plan), Difference::Kind::Moved, &Difference::kind);
            return moved <= mostMoves.value_or(2) ? plan.objective : -1;
        };
        QCOMPARE(costWith(0), 120);
        QCOMPARE(costWith(1), 100);
        QCOMPARE(costWith({}), 80);
    }

    void fitsANewOrderIntoTheRoutesAsTheyAre() {
        const Plan before = routesIn(*scenarioOf(cross), "id,driver\nE2,van #2\nE1,van #2\nW1,van #1\nW2,van #1\n");
        Csv more = cross;
        more.customers += "N,15,1,1\n";
        const auto scenario = scenarioOf(more);
        const Plan after = solveFrom(*scenario, {.from = before, .keepsOrder = true}, quick).value();
        QCOMPARE(orderOf(after.routes.at(1)), "D N E2 E1 D");
        QCOMPARE(summaryOf(differencesOf(*scenario, before, after)), "1 added");
    }

    void leavesARouteAloneWhereAnotherOrderGainsNothing() {
        const auto scenario = scenarioOf({.customers = "id,x,y\nA,10,0\nB,10,10\nC,0,10\n"});
        for (const char* rows : {"id,driver\nA,van\nB,van\nC,van\n", "id,driver\nC,van\nB,van\nA,van\n"}) {
            const Plan before = routesIn(*scenario, rows);
            const Plan after = solveFrom(*scenario, {before, 0}, {.method = "exact"}).value();
            QCOMPARE(orderOf(after.routes.at(0)), orderOf(before.routes.at(0)));
        }
    }

    void comparesWithNothingThatItsOwnPinsHaveSkewed() {
        const auto scenario = scenarioOf(randomOf(ModelKind::Flexible, 2, 6));
        const Plan plan = solved(*scenario, 200);
        QVERIFY(plan.withoutFlexibility && !solveFrom(*scenario, {plan, 0}, quick).value().withoutFlexibility);
    }

    void readsItsOwnExports() {
        const auto scenario = scenarioOf(randomWeek(3, 9));
        const Plan plan = solved(*scenario);
        const std::filesystem::path folder = scratch_.filePath("out").toStdString();
        QVERIFY(!plan.routes.empty() && exportPlan(*scenario, plan, folder, {.formats = {"csv", "xlsx"}}).has_value());
        for (const char* name : {"plan.json", "stops.csv", "plan.xlsx"}) {
            const Plan read = readRoutes(*scenario, folder / name, problems_).value_or(Plan());
            QVERIFY2(problems_.empty(), problems_.empty() ? name : problems_[0].message.c_str());
            QCOMPARE(summaryOf(differencesOf(*scenario, plan, read)), "no change");
            QCOMPARE(read.objective, plan.objective);
        }
    }

    void namesTheCellsOfAFaultyListOfStops() {
        const auto scenario = scenarioOf(cross);
        QVERIFY(
            routesIn(*scenario, "id,driver,sequence\nE1,van,1\nX,van #1,2\nW1,bus,3\nW2,van #1,soon\n").routes.empty());
        QCOMPARE(placesOf(problems_), "today.csv:2:driver today.csv:3:id today.csv:4:driver today.csv:5:sequence");
    }

    void aLoadedPlanMayBreakRules() {
        const Plan plan =
            routesIn(*scenarioOf(cross), "id;Vehicle;seq\nE1;van #1;2\nE2;van #1;1\nW1;van #1;3\nW2;van #1;10\n");
        QCOMPARE(orderOf(plan.routes.at(0)), "D E2 E1 W1 W2 D");
        QCOMPARE(rulesBroken(cross, plan), "capacity");
    }
};

QTEST_GUILESS_MAIN(ReplanTest)
#include "replan_test.moc"
