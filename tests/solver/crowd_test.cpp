#include "api/load_tables.h"
#include "papers/crowd/generate.h"
#include "routewright/export.h"
#include "tests/support/scenarios.h"

#include <QTemporaryDir>
#include <QTest>

using namespace routewright;
using namespace routewright::testing;

namespace {

const char* const crowdModel = "key,value\nmodel,crowd\n";

/// One driver at the origin, a depot near by and one further on.
Csv oneCar(std::string customers, const std::string& capacity = "") {
    return {.depots = "id,x,y\nnear,10,0\nfar,20,0\n",
            .customers = std::move(customers),
            .drivers = "id,start_x,start_y,capacity\nann,0,0," + capacity + "\n",
            .settings = crowdModel};
}

Plan solvedBy(const Csv& csv, const std::string& method) {
    return solve(*scenarioOf(csv), {.method = method, .iterations = 500, .threads = 1}).value_or(Plan{});
}

/// The only route, if all methods that optimise agree on it.
QString routeOf(const Csv& csv) {
    QStringList orders;
    for (const char* method : {"search", "exact", "dive", "milp"}) {
        const Plan plan = solvedBy(csv, method);
        orders << (plan.routes.size() == 1 ? orderOf(plan.routes.front()) : "none");
    }
    orders.removeDuplicates();
    return orders.join(" or ");
}

} // namespace

class CrowdTest : public QObject {
    Q_OBJECT

private slots:
    void loadsAtTheOneDepotThatStocksAllOrders() {
        QCOMPARE(routeOf(oneCar("id,x,y,depots\nA,10,5,\n")), "ann near A");
        QCOMPARE(routeOf(oneCar("id,x,y,depots\nA,10,5,\nB,10,9,far\n")), "ann far A B");
    }

    void needsNoDepotForShopToDoorJobs() {
        QCOMPARE(routeOf(oneCar("id,x,y,pickup_x,pickup_y\nX,0,9,0,4\n")), "ann +X X");
    }

    void makesRoomByDeliveringBeforeTheDepot() {
        Csv csv = oneCar("id,x,y,demand,pickup_x,pickup_y\nA,10,9,3,,\nX,10,4,3,5,0\n", "6");
        QCOMPARE(routeOf(csv), "ann +X near X A");
        csv = oneCar(csv.customers, "5");
        QCOMPARE(routeOf(csv), "ann +X X near A");
        csv.settings += "load_rule,total\n";
        QCOMPARE(solvedBy(csv, "exact").status, Status::Partial);
    }

    void keepsToADepotsHours() {
        Csv csv = oneCar("id,x,y\nA,10,5\n");
        csv.depots = "id,x,y,close\nnear,10,0,10\nfar,20,0,\n";
        QCOMPARE(routeOf(csv), "ann near A");
        csv.depots = "id,x,y,close\nnear,10,0,9\nfar,20,0,\n";
        QCOMPARE(routeOf(csv), "ann far A");
        csv.depots = "id,x,y,close\nnear,10,0,9\nfar,20,0,12\n";
        const Leftover leftover = solvedBy(csv, "search").unserved.at(0);
        QCOMPARE(leftover.cause, Cause::ImpossibleAlone);
        QVERIFY2(leftover.reason.contains("\"near\" at 0:10"), leftover.reason.c_str());
    }

    void returnsHomeOrToADepotIfTold() {
        Csv csv = oneCar("id,x,y\nA,10,5\n");
        csv.drivers = "id,start_x,start_y,returns\nann,0,0,yes\n";
        QCOMPARE(routeOf(csv), "ann near A ann");
        csv.drivers = "id,start_x,start_y,end_depot\nann,0,0,far\n";
        QCOMPARE(routeOf(csv), "ann near A far");
    }

    void needsNoRoadFromHomeToACustomer() {
        Csv csv = oneCar("id,x,y\nA,10,5\n");
        csv.matrix = "from,to,distance,duration\nann:start,far,3,3\nfar,A,4,4\nnear,far,90,90\n";
        QCOMPARE(routeOf(csv), "ann far A");
    }

    void saysWhenEveryDriverLoadsElsewhere() {
        const Plan plan = solvedBy(oneCar("id,x,y,depots\nA,10,5,near\nB,20,5,far\n"), "exact");
        QCOMPARE(plan.unserved.at(0).id, "B");
        QVERIFY(plan.unserved.at(0).reason.contains("loads at a depot without the goods"));
    }

    void pricesEachOutsideJobAndKeepsThatInItsFiles() {
        const Csv csv = oneCar("id,x,y,pickup_x,pickup_y,revenue\nA,30,0,,,\nX,34,0,25,0,9\nY,34,8,34,2,7\n");
        const Plan plan = solvedBy(csv, "exact");
        const QTemporaryDir folder;
        const std::filesystem::path path = folder.path().toStdString();
        QVERIFY(exportPlan(*scenarioOf(csv), plan, path).has_value());
        QCOMPARE(columnOf(readCsv(path / "stops.csv"), "kind"), "start|load|pickup|deliver|deliver");
        QCOMPARE(columnOf(readCsv(path / "stops.csv"), "cost_to_add"), "||||4");
        QCOMPARE(columnOf(readCsv(path / "unserved.csv"), "cost_to_add"), "8");
        QCOMPARE(toJson(readPlan(path / "plan.json").value_or(Plan{})), toJson(plan));
    }

    void takesTheBetterRuleOfThumbAsTheBaseline() {
        Csv csv{.customers = "id,x,y,demand\nA,10,0,1\nB,11,0,1\n",
                .drivers = "id,capacity,cost_per_distance\nsmall,1,1\nlarge,2,3\nother,1,1\n",
                .settings = crowdModel};
        QCOMPARE(solvedBy(csv, "rules").objective, 42);
        csv.drivers = "id,capacity,cost_per_distance\nsmall,1,1\nlarge,2,1.5\nother,1,1\n";
        QCOMPARE(solvedBy(csv, "rules").objective, 33);

        // The nearest job takes the room that the two far ones should share.
        csv.customers += "C,-1,0,1\n";
        csv.drivers = "id,count,capacity\nvan,2,2\n";
        const Plan plan = solvedBy(csv, "search");
        QCOMPARE(plan.objective, 24);
        QCOMPARE(plan.objectiveByRules, 44);
    }

    void letsTheBaselineUseACheaperCarrier() {
        const auto costAt = [](const std::string& price) {
            return solvedBy({.customers = "id,x,y,carrier_cost\nA,10,0," + price + "\n",
                             .drivers = "id,cost_per_distance\nvan,1\n",
                             .settings = crowdModel},
                            "rules")
                .objective;
        };
        QCOMPARE(costAt("19"), 19);
        QCOMPARE(costAt("21"), 20);
    }

    void letsTheBaselineReturnToAJobThatDidNotPayAlone() {
        const Csv csv{.customers = "id,x,y,pickup_x,pickup_y,revenue\nA,2,0,1,0,9\nB,4,0,3,0,100\n",
                      .drivers = "id,fixed_cost,cost_per_distance\nvan,10,1\n",
                      .settings = crowdModel};
        QCOMPARE(solvedBy(csv, "rules").objective, -91);
    }

    void hasNoBaselineThatServesFewerJobs() {
        const Csv csv{.customers = "id,x,y,demand,skills\nA,1,0,1,\nB,5,0,1,cold\n",
                      .drivers = "id,capacity,skills\nreefer,1,cold\nvan,1,\n",
                      .settings = crowdModel};
        QCOMPARE(solvedBy(csv, "rules").status, Status::Partial);
        const Plan plan = solvedBy(csv, "search");
        QVERIFY(plan.status == Status::Feasible && !plan.objectiveByRules);
    }

    void givesAPlanByEveryMethodWithNoTimeOrNoJobToDo() {
        for (const char* method : {"auto", "search", "exact", "dive", "milp", "rules"}) {
            const auto hurried = solve(*loadTables(crowd::generate({})).scenario, {method, 0});
            QVERIFY(hurried && !hurried->routes.empty());
            QCOMPARE(solvedBy(oneCar("id,x,y,demand\nA,1,1,9\n", "1"), method).unserved.size(), 1);
        }
    }

    void generatesWithThePapersControls() {
        const auto made = [](const crowd::Recipe& recipe) { return loadTables(crowd::generate(recipe)).scenario; };
        const auto day = made({.customers = 40,
                               .depots = 4,
                               .vans = 7,
                               .occasional = 2,
                               .radius = 5,
                               .depotRadius = 2,
                               .offset = 30,
                               .stockShare = 0.75});
        QCOMPARE(day->drivers.size(), 6);
        QCOMPARE(day->drivers[2].count + day->drivers[3].count, 3);
        for (const Depot& depot : day->depots) {
            const Position at = day->places[depot.place].position;
            QVERIFY(std::hypot(at.x - 30, at.y) <= 2);
        }
        for (const Job& job : day->jobs) {
            const Position at = day->places[job.delivery.place].position;
            QVERIFY(std::hypot(at.x, at.y) <= 5.01 && job.required == !job.pickup);
            QCOMPARE(job.depots.size(), job.pickup ? 0 : 3);
        }
        const auto lastOf = [](const Scenario& scenario) {
            return scenario.places[scenario.jobs.back().delivery.place].position;
        };
        QVERIFY(lastOf(*made({.depots = 9, .vans = 20, .stockShare = 1})) == lastOf(*made({})));
    }
};

QTEST_APPLESS_MAIN(CrowdTest)
#include "crowd_test.moc"
