#include "check/haul_figures.h"
#include "routewright/export.h"
#include "tests/support/scenarios.h"

#include <QTemporaryDir>
#include <QTest>

using namespace routewright;
using namespace routewright::testing;
using enum EventKind;

namespace {

/// Every limit is met exactly by plan(), so the least tightening must break a rule.
Csv tightScenario() {
    return {.customers = "id,x,y,service,carrier_cost\nA,100,0,20,\nB,0,900,,70\n",
            .drivers = "id,battery,consumption,fixed_cost,cost_per_distance\nev,240,2,300,0.5\n",
            .settings = "key,value\nmodel,longhaul\nwaiting,forbidden\nmax_work,110\nmin_layover,50\nmax_layover,50\n",
            .rechargers = "id,x,y,power,owner\nR,80,0,120,Acme\n"};
}

/// Both layovers lie in the middle of a leg.
Plan plan() {
    return {.status = Status::Feasible,
            .objective = 900 + 100 + 70,
            .routes = {{"ev",
                        1,
                        "",
                        {{Start, "D", 0, 0},
                         {Recharge, "R", 80, 160},
                         {Layover, "", 170, 220},
                         {Deliver, "A", 230, 250},
                         {Layover, "", 330, 380},
                         {End, "D", 400, 400}}}},
            .unserved = {{.id = "B", .outcome = Outcome::Outsourced}}};
}

} // namespace

class HaulCheckTest : public QObject {
    Q_OBJECT

private slots:
    void acceptsAPlanAtEveryLimit() { QCOMPARE(rulesBroken(tightScenario(), plan()), ""); }

    void findsEachTightenedLimit() {
        struct Case {
            std::string Csv::* table;
            std::string_view from;
            std::string_view to;
            const char* rules;
        };
        for (const Case& example :
             std::initializer_list<Case>{{&Csv::drivers, "240", "239.9", "battery"},
                                         {&Csv::drivers, "240,2", ",", "recharge"},
                                         {&Csv::drivers, "300", "301", "objective"},
                                         {&Csv::rechargers, "120", "121", ""},
                                         {&Csv::rechargers, "120", "119", "recharge"},
                                         {&Csv::rechargers, "R,", "S,", "unknown_id objective"},
                                         {&Csv::settings, "110", "109.9", "max_work"},
                                         {&Csv::settings, "min_layover,50", "min_layover,50.1", "layover layover"},
                                         {&Csv::settings, "max_layover,50", "max_layover,49.9", "layover layover"},
                                         {&Csv::settings, "longhaul", "standard", "shape shape objective"},
                                         {&Csv::settings, "waiting,forbidden", "max_leg,19.9", "max_leg"}}) {
            Csv csv = tightScenario();
            std::string& table = csv.*example.table;
            table.replace(table.find(example.from), example.from.size(), example.to);
            QCOMPARE(rulesBroken(csv, plan()), example.rules);
        }
    }

    void findsWaitingAndHasteAroundALayover() {
        const auto withLayover = [](double start, double end) {
            Plan changed = plan();
            changed.routes[0].events[2] = {Layover, "", start, end};
            return rulesBroken(tightScenario(), changed);
        };
        QCOMPARE(withLayover(180, 230), "");
        QCOMPARE(withLayover(160, 210), "max_work");
        QCOMPARE(withLayover(159, 209), "travel_time waiting max_work");
        QCOMPARE(withLayover(181, 231), "travel_time waiting");
    }

    void refusesARouteThatEndsInALayover() {
        Plan changed = plan();
        changed.routes[0].events.pop_back();
        QVERIFY(rulesBroken(tightScenario(), changed).startsWith("shape"));
    }

    void exportsWhereAndHowEachBreakIsTaken() {
        const QTemporaryDir folder;
        const std::filesystem::path path = folder.path().toStdString();
        QVERIFY(exportPlan(*scenarioOf(tightScenario()), plan(), path));
        const Table stops = readCsv(path / "stops.csv");
        QCOMPARE(columnOf(stops, "x"), "0|80|90|100|20|0");
        QCOMPARE(columnOf(stops, "battery"), "240|80|220|200|40|0");
        QCOMPARE(columnOf(stops, "worked"), "0|80|90|10|110|20");
        QCOMPARE(columnOf(stops, "owner"), "|Acme||||");
        QCOMPARE(columnOf(readCsv(path / "routes.csv"), "layovers"), "2");
        QCOMPARE(rulesBroken(tightScenario(), readPlan(path / "plan.json").value()), "");
    }

    void tellsChargingFromStayingParked() {
        Csv csv = tightScenario();
        csv.rechargers = "id,x,y,power\nR,80,0,480\n";
        const auto scenario = scenarioOf(csv);
        const RechargerUse use = rechargerUseOf(*scenario, plan(), auditPlan(*scenario, plan())).at(0);
        QCOMPARE(use.charging.value, 20);
        QCOMPARE(use.parked.value, 60);
        const QTemporaryDir folder;
        const std::filesystem::path path = folder.path().toStdString();
        QVERIFY(exportPlan(*scenario, plan(), path));
        QCOMPARE(columnOf(readCsv(path / "stops.csv"), "charging"), "|20||||");
        QCOMPARE(columnOf(readCsv(path / "routes.csv"), "charging"), "20");
        QCOMPARE(columnOf(readCsv(path / "routes.csv"), "parked"), "60");
    }

    void splitsThePlanAmongHauliersAndRechargers() {
        const auto scenario = scenarioOf(tightScenario());
        const Audit audit = auditPlan(*scenario, plan());
        const auto [electric, diesel, carrier] = sharesOf(*scenario, plan(), audit);
        QCOMPARE(electric.cost.value, 1000);
        QCOMPARE(electric.distance.value, 200);
        QCOMPARE(diesel.shipments, 0);
        QCOMPARE(carrier.cost.value, 70);
        QCOMPARE(carrier.shipments, 1);
        const RechargerUse use = rechargerUseOf(*scenario, plan(), audit).at(0);
        QCOMPARE(use.energy.value, 160);
        QCOMPARE(use.charging.value, 80);
        QCOMPARE(use.mostAtOnce, 1);
    }
};

QTEST_APPLESS_MAIN(HaulCheckTest)
#include "haul_check_test.moc"
