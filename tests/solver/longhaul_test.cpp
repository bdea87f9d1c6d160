#include "api/load_tables.h"
#include "io/project_file.h"
#include "routewright/check.h"
#include "tests/support/dice.h"

#include <QTest>

using namespace routewright;
using namespace routewright::testing;

namespace {

constexpr const char* longhaul = "key,value\nmodel,longhaul\n";

Plan planOf(Csv csv, const std::string& settings = "") {
    csv.settings = longhaul + settings + (settings.contains("max_work") ? "" : "max_work,14:00\n");
    return solved(*scenarioOf(csv));
}

QString reasonOf(const Plan& plan) {
    return QString::fromStdString(plan.unserved.at(0).reason + " " + plan.unserved.at(0).remedy);
}

} // namespace

class LonghaulTest : public QObject {
    Q_OBJECT

private slots:
    void chainsRechargersAndUsesThemAgain() {
        const Plan plan = planOf({.customers = "id,x,y\nA,240,0\n",
                                  .drivers = "id,battery,consumption\nev,100,1\n",
                                  .rechargers = "id,x,y,power\nR,100,0,600\nS,200,0,600\n"});
        QCOMPARE(orderOf(plan.routes.at(0)), "D R S A S R D");
    }

    void goesByARechargerWhereThereIsNoDirectRoad() {
        const Plan plan =
            planOf({.drivers = "id,battery,consumption,shift_end\nev,100,1,20\ndiesel,,,\n",
                    .matrix = "from,to,distance,duration\nD,R,2,2\nR,A,3,3\nA,D,500,500\nA,R,3,3\nR,D,2,2\n",
                    .rechargers = "id,x,y,power\nR,5,5,600\n"});
        QCOMPARE(orderOf(plan.routes.at(0)), "D R A R D");
        QCOMPARE(plan.objective, 10);
    }

    /// The released program saved it. Its truck goes back and forth between two rechargers to pass the time.
    void keepsASavedPlanThatShuttlesAndPlansAStayInstead() {
        const Project project = readProject(sourcePath("tests/data/shuttle-version-1.routewright")).value();
        const auto scenario = loadTables(project.tables).scenario;
        const Plan& saved = project.plans.at(0).plan;
        QVERIFY(std::ranges::count(saved.routes.at(0).events, EventKind::Recharge, &Event::kind) > 2);
        QVERIFY(check(*scenario, saved).violations.empty());
        for (const char* method : {"search", "exact", "milp"}) {
            const Plan plan = solve(*scenario, {.method = method, .timeLimitSeconds = 3600, .iterations = 50}).value();
            QCOMPARE(std::ranges::count(plan.routes.at(0).events, EventKind::Recharge, &Event::kind), 1);
            QCOMPARE(plan.objective, 300 + (0.1 * (50 + (2 * std::hypot(5, 10)) + 60)));
        }
    }

    void chargesADayForEachLayover() {
        const Csv csv{.customers = "id,x,y\nA,420,0\n", .drivers = "id,fixed_cost,cost_per_stop\ntruck,100,30\n"};
        QCOMPARE(planOf(csv).objective, 130);
        QCOMPARE(planOf(csv, "max_work,13:59\n").objective, 230);
        QCOMPARE(planOf(csv, "max_work,6:00\n").objective, 330);
    }

    void saysHowFarOutOfRangeAShipmentIs() {
        const auto planWith = [](const std::string& battery) {
            return planOf({.customers = "id,x,y\nA,260,0\n",
                           .drivers = "id,battery,consumption\nev," + battery + ",2\n",
                           .rechargers = "id,x,y,power\nR,100,0,600\nS,200,0,600\n"});
        };
        QCOMPARE(planWith("240").status, Status::Feasible);
        const Plan plan = planWith("166");
        QCOMPARE(plan.unserved.at(0).cause, Cause::ImpossibleAlone);
        QVERIFY2(reasonOf(plan).contains("out of electric range by 37 km") && reasonOf(plan).contains("240 kWh"),
                 qPrintable(reasonOf(plan)));
    }

    void setsTheCarriersPriceBesideTheCostToAdd() {
        const auto planAt = [](const std::string& price) {
            return planOf(
                {.customers = "id,x,y,carrier_cost\nA,400,0,\nB,430,0," + price + "\n",
                 .drivers = "id,fixed_cost,cost_per_distance,battery,consumption\ntruck,100,1,,\nev,1,1,10,1\n"});
        };
        QVERIFY(planAt("161").unserved.empty());
        const Plan plan = planAt("159");
        QCOMPARE(plan.unserved.at(0).costToAdd, 60 + 100);
        QVERIFY2(reasonOf(plan).contains("costs 160, against the carrier's 159. It is out of electric range by 850 km"),
                 qPrintable(reasonOf(plan)));
    }

    void namesWhatMakesAJobImpossible() {
        QVERIFY(reasonOf(planOf({.customers = "id,x,y,service\nA,1,0,14:01\n"})).contains("max_work is 14 h"));
        QVERIFY(reasonOf(planOf({.customers = "id,x,y,latest\nA,900,0,24:00\n"})).contains("at 25:00"));
        const Plan slow = planOf({.customers = "id,x,y,latest\nA,140,0,200\n",
                                  .drivers = "id,battery,consumption\nev,100,1\n",
                                  .rechargers = "id,x,y,power\nR,100,0,60\n"});
        QCOMPARE(slow.unserved.at(0).cause, Cause::ImpossibleAlone);
        QVERIFY(reasonOf(slow).contains("no choice of recharges and layovers"));
    }

    void blamesNoIdleTruckThatCannotDoTheJob() {
        const Plan plan = planOf({.customers = "id,x,y,demand,latest\nA,140,0,1,200\nB,140,1,1,200\n",
                                  .drivers = "id,capacity,battery,consumption\nev,1,100,1\ndiesel,1,,\n",
                                  .rechargers = "id,x,y,power\nR,100,0,60\n"});
        QCOMPARE(plan.unserved.at(0).cause, Cause::CrowdedOut);
        QVERIFY(reasonOf(plan).contains("diesel"));
    }

    void objectsToHoursThatMakeNoSense() {
        const auto placesWith = [](const std::string& settings, Severity severity = Severity::Error) {
            return placesOf(load({.settings = longhaul + settings}).problems, severity);
        };
        QCOMPARE(placesWith("min_layover,14:00\n"), "");
        QCOMPARE(placesWith("min_layover,14:01\nmax_work,14:00\n"), "settings.csv:3:value");
        QCOMPARE(placesWith("min_layover,24:01\n"), "settings.csv:3:value");
        QCOMPARE(placesWith("max_work,0\n"), "settings.csv:3:value");
        QCOMPARE(placesWith("max_work,14\n", Severity::Warning), "settings.csv:3:value");
        QCOMPARE(placesOf(load({.drivers = "id,battery\nev,90\n", .settings = longhaul}).problems, Severity::Warning),
                 "drivers.csv:2:consumption");
    }

    void repeatsWithTheSameSeed() {
        const auto scenario = loadScenario(sourcePath("resources/samples/midwest-long-haul")).scenario;
        const Plan first = solved(*scenario, 300, 2);
        QCOMPARE(solved(*scenario, 300, 2).objective, first.objective);
        QVERIFY(std::ranges::any_of(first.unserved,
                                    [](const Leftover& leftover) { return leftover.costToAdd.has_value(); }));
    }

    void thinsOutCountlessWaysAndClaimsNoBound() {
        Dice dice(1, Shape::Spread);
        Csv csv{.customers = "id,x,y\nA,2900,2900\n",
                .drivers = "id,battery,consumption\nev,450,1\n",
                .settings = longhaul + std::string("max_work,14:00\n"),
                .rechargers = "id,x,y,power\n"};
        for (int index = 0; index < 400; ++index) {
            csv.rechargers +=
                line({"R" + std::to_string(index), dice.number(0, 3000), dice.number(0, 3000), dice.number(30, 400)});
        }
        for (const char* method : {"exact", "milp"}) {
            const Plan plan =
                solve(*scenarioOf(csv), {.method = method, .timeLimitSeconds = 3600, .iterations = 10}).value();
            QCOMPARE(plan.status, Status::Feasible);
            QVERIFY(!plan.bound && plan.boundNote.contains("too many to try"));
        }
    }

    void plansWithAChoiceOfVeryManyRechargersAndClaimsNoBound() {
        Csv csv{.customers = "id,x,y\nA,500,0\n",
                .drivers = "id,battery,consumption\nev,60,1\n",
                .settings = longhaul,
                .rechargers = "id,x,y,power\n"};
        for (int index = 0; index < 300; ++index) {
            csv.rechargers += "R" + std::to_string(index) + "," + std::to_string(index * 2) + "," +
                              std::to_string(index % 7) + ",600\n";
        }
        const Plan plan =
            solve(*scenarioOf(csv), {.method = "exact", .timeLimitSeconds = 3600, .iterations = 10}).value();
        QCOMPARE(plan.status, Status::Feasible);
        QVERIFY(!plan.bound && plan.boundNote.contains("of the 300 rechargers"));
    }
};

QTEST_APPLESS_MAIN(LonghaulTest)
#include "longhaul_test.moc"
