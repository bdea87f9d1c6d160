#include "api/load_tables.h"
#include "check/audit.h"
#include "planning/placing.h"
#include "planning/relief.h"
#include "planning/replan.h"
#include "studies/variation.h"
#include "tests/support/scenarios.h"

#include <QRegularExpression>
#include <QTest>

using namespace routewright;
using namespace routewright::testing;

namespace {

Plan planOf(const Csv& csv, const char* method = "search") {
    return solve(*scenarioOf(csv), {.method = method, .iterations = 500, .threads = 1}).value();
}

/// Each event as "id@start", with the kind where it has no id.
QString timesOf(const Route& route) {
    QStringList events;
    for (const Event& event : route.events) {
        events << QString("%1@%2").arg(event.kind == EventKind::Break ? "break" : event.at.c_str()).arg(event.start);
    }
    return events.join(' ');
}

QString reliefOf(const Csv& csv) {
    return QString::fromStdString(planning::reliefFor(*scenarioOf(csv), planOf(csv)));
}

} // namespace

/// On a plane, where a unit takes a minute.
class DeliveryDayTest : public QObject {
    Q_OBJECT

private slots:
    void eachRuleHasItsOptimum_data() {
        QTest::addColumn<QString>("customers");
        QTest::addColumn<QString>("drivers");
        QTest::addColumn<QString>("settings");
        QTest::addColumn<double>("optimum");
        const auto add = [](const char* name, const char* customers, const char* drivers, double optimum,
                            const char* settings = "") {
            QTest::newRow(name) << customers << drivers << settings << optimum;
        };
        add("pallets", "id,x,y,demand_pallets\nA,10,0,2\nB,10,0,2", "id,count,capacity_pallets\nv,2,3", 40);
        add("collected pallets", "id,x,y,collect_pallets\nA,10,0,2\nB,10,0,2", "id,count,capacity_pallets\nv,2,3", 40);
        add("the later window", "id,x,y,windows\nA,10,0,0:00-0:05|1:00-1:10", "id\nv", 20);
        add("a margin", "id,x,y,latest,service\nA,10,0,20,5\nB,10,0,20,5", "id,count\nv,2", 40, "window_margin,6");
        add("one setup at a door", "id,x,y,setup\nA,10,0,30\nB,10,0,30", "id,cost_per_hour\nv,60", 50);
        add("a release", "id,x,y,latest,release\nA,10,0,15,\nB,10,0,,60", "id,max_trips\nv,2", 40);
        add("a reload", "id,x,y,demand\nA,10,0,5\nB,10,0,5",
            "id,capacity,max_trips,reload_time,cost_per_duty_hour\nv,5,2,7,60", 47);
        add("a paid break", "id,x,y,latest,service\nA,50,0,50,20",
            "id,break_duration,break_earliest,break_latest,cost_per_duty_hour\nv,30,60,100,60", 150);
        add("break_after", "id,x,y\nA,100,0", "id,break_duration,break_after,cost_per_duty_hour\nv,10,80,60", 220);
        add("overtime", "id,x,y\nA,40,0", "id,cost_per_duty_hour,overtime_after,overtime_cost_per_hour\nv,60,60,30",
            90);
        add("overtime past the shift", "id,x,y\nA,40,0",
            "id,shift_end,max_overtime,cost_per_hour,overtime_rate\nv,60,30,60,120", 100);
        add("even days", "id,x,y,service\nA,0,0,60\nB,0,0,60", "id,count,fixed_cost\nv,2,1", 22, "balance_cost,10");
        add("an own end", "id,x,y\nA,10,0", "id,end_x,end_y\nv,13,4", 15);
    }

    void eachRuleHasItsOptimum() {
        QFETCH(const QString, customers);
        QFETCH(const QString, drivers);
        QFETCH(const QString, settings);
        QFETCH(const double, optimum);
        const Csv csv{.customers = customers.toStdString(),
                      .drivers = drivers.toStdString(),
                      .settings = "key,value\n" + settings.toStdString()};
        QCOMPARE(planOf(csv).objective, optimum);
        QCOMPARE(planOf(csv, "exact").bound.value_or(0), optimum);
    }

    void aBreakMayFallInAWait() {
        const Plan plan = planOf({.customers = "id,x,y,earliest,latest\nA,10,0,10,10\nB,20,0,200,200\n",
                                  .drivers = "id,count,break_duration,break_earliest,break_latest\nv,2,30,100,120\n"});
        QCOMPARE(plan.objective, 40);
        QCOMPARE(std::ranges::count(plan.routes.at(0).events, EventKind::Break, &Event::kind), 1);
    }

    void theHigherPriorityIsServed() {
        const Plan plan = planOf({.customers = "id,x,y,demand,priority\nA,1,0,1,low\nB,2,0,1,low\nC,50,0,2,high\n",
                                  .drivers = "id,capacity\nv,2\n"});
        QCOMPARE(orderOf(plan.routes.at(0)), "D C D");
    }

    void theCheckerKnowsEachRule() {
        const Plan plan =
            planOf({.customers = "id,x,y,demand\nA,10,0,1\nB,10,0,1\n", .drivers = "id,capacity,max_trips\nv,1,2\n"});
        const auto broken = [&](const std::string& column, const std::string& value, const std::string& own,
                                const std::string& limit) {
            return rulesBroken({.customers = "id,x,y," + column + "\nA,10,0," + value + "\nB,10,0," + value + "\n",
                                .drivers = "id,max_trips," + own + "\nv," + limit + "\n"},
                               plan);
        };
        QCOMPARE(broken("demand", "1", "capacity", "2,1"), "");
        for (const auto& [column, value, own, limit] : std::initializer_list<std::array<const char*, 4>>{
                 {"demand", "1", "capacity", "1,9"},
                 {"demand", "1", "reload_time", "2,5"},
                 {"demand_pallets", "2", "capacity_pallets", "2,1"},
                 {"windows", "0:00-0:05|0:50-1:00", "capacity", "2,"},
                 {"release", "5", "capacity", "2,"},
                 {"setup", "5", "capacity", "2,"},
                 {"demand", "1", "break_duration,break_latest", "2,5,20"},
                 {"demand", "1", "break_duration,break_after", "2,5,30"}}) {
            QVERIFY2(!broken(column, value, own, limit).isEmpty(), qPrintable(QString("%1 %2").arg(column, own)));
        }
    }

    void ofEqualPlansTheOneWithLessWaiting() {
        for (const char* order : {"A,10,0,10,300\nB,0,10,100,300\n", "B,0,10,100,300\nA,10,0,10,300\n"}) {
            for (const char* method : {"search", "exact"}) {
                const Plan plan =
                    planOf({.customers = std::string("id,x,y,earliest,latest\n") + order + "C,10,10,0,95\n"}, method);
                QCOMPARE(plan.objective, 40);
                QCOMPARE(plan.routes.at(0).events.back().end - plan.routes.at(0).events.front().start, 40);
            }
        }
    }

    void ofEqualPlansTheOneWithOneStopAtADoor() {
        // The way out and the way back pass the same doors.
        const auto scenario =
            scenarioOf({.customers = "id,x,y\nA1,10,0\nB1,20,0\nC,30,0\nB2,20,0\nA2,10,0\nB3,20,0\n"});
        for (std::uint64_t seed = 1; seed <= 10; ++seed) {
            QString doors = orderOf(solved(*scenario, 50, 1, seed).routes.at(0)).remove(QRegularExpression("[ 0-9D]"));
            QVERIFY2(doors.contains("AA") && doors.contains("BBB"), qPrintable(doors));
        }
    }

    void saysWhatWouldServeTheLeftovers() {
        const std::string two = "id,x,y,service,demand\nA,10,0,30,1\nB,10,0,30,1\n";
        QCOMPARE(reliefOf({.customers = two}), "");
        QCOMPARE(reliefOf({.customers = two, .drivers = "id,shift_end\nv,55\n"}),
                 "One more vehicle, or 30 minutes of overtime, would serve it.");
        QCOMPARE(reliefOf({.customers = two, .drivers = "id,capacity\nbike,0.5\nvan,1\n"}),
                 "One more vehicle like \"van\", or second trips, would serve it.");
        QCOMPARE(reliefOf({.customers = two + "C,1,0,0,1\nE,1,0,0,1\nF,1,0,0,9\n", .drivers = "id,capacity\nv,1\n"}),
                 "3 more vehicles would serve 3 of the 4.");
        QCOMPARE(reliefOf({.customers = "id,x,y,latest\nA,10,0,5\n"}),
                 "Neither another vehicle, overtime nor second trips served it.");
    }

    void aRemedyNamesTheCellAndAValueThatIsEnough() {
        const auto remedyOf = [](const Csv& csv) { return QString::fromStdString(planOf(csv).unserved.at(0).remedy); };
        const std::string far = "id,x,y\nA,100,0\n";
        QCOMPARE(remedyOf({.customers = far, .drivers = "id,overtime_after,max_overtime\nv,120,30\n"}),
                 "Raise the max_overtime of \"v\" to 1:20.");
        QCOMPARE(remedyOf({.customers = far, .drivers = "id,shift_end,max_overtime\nv,180,10\n"}),
                 "Move the shift_end of \"v\" to 3:10 or later.");
        QCOMPARE(remedyOf({.customers = far,
                           .drivers = "id,shift_end,break_duration,break_earliest,break_latest\nv,210,30,60,120\n"}),
                 "Move the shift_end of \"v\" to 3:50 or later.");
        QCOMPARE(remedyOf({.customers = "id,x,y,latest\nA,30,0,40\n", .settings = "key,value\nwindow_margin,15\n"}),
                 "Move latest to 0:45 or later.");
        QVERIFY(remedyOf({.customers = "id,x,y,release\nA,30,0,90\n", .drivers = "id,shift_end\nv,100\n"})
                    .endsWith("2:30 or later, or release the goods earlier."));
    }

    void aHandEditGetsItsReloadAndBreak() {
        const auto scenario = scenarioOf({.customers = "id,x,y,demand,latest\nA,10,0,1,10\nB,20,0,1,\n",
                                          .drivers = "id,count,capacity,max_trips,reload_time,break_duration,break_"
                                                     "earliest,break_latest\nv,2,1,2,5,30,35,35\n",
                                          .settings = "key,value\nbalance_cost,1\n"});
        planning::Draft draft(*scenario, solved(*scenario), planning::Draft::Times::Redo);
        move(draft, {1}, {draft.dutyOf(0).value_or(planning::Duty())});
        QCOMPARE(timesOf(draft.plan().routes.at(0)), "D@0 A@10 D@20 break@35 B@75 D@95");
        QVERIFY(auditPlan(*scenario, draft.plan()).violations.empty());
    }

    void aReplanKeepsPinsAndOpensATripForANewOrder() {
        Csv csv{.customers = "id,x,y,demand_pallets,pin_driver,release\nA,10,0,1,w,\n",
                .drivers = "id,capacity_pallets,max_trips,fixed_cost,cost_per_distance\nv,1,1,9,1\nw,1,2,20,1\n"};
        const Plan morning = planOf(csv);
        csv.customers += "B,0,10,1,,100\n";
        const Plan noon = planning::solveFrom(*scenarioOf(csv), {.from = morning, .keepsOrder = true},
                                              {.iterations = 100, .threads = 1})
                              .value();
        QCOMPARE(noon.objective, 60);
        QCOMPARE(noon.routes.at(0).driver, "w");
    }

    void aStudyVariesTheseColumns() {
        const auto scenario =
            scenarioOf({.customers = "id,x,y,demand_pallets\nA,10,0,1\n",
                        .drivers = "id,capacity_pallets,break_duration,break_latest\nv,4,30|10,12:00|15:00\n"});
        const auto driverWith = [&](const char* key, const char* value) {
            return loadTables(studies::varied(*scenario, key, value).value()).scenario->drivers[0];
        };
        QCOMPARE(driverWith("capacity_pallets", "150%").capacityOf(firstFurtherKind).value, 6);
        QCOMPARE(driverWith("max_trips", "3").maxTrips, 3);
        QCOMPARE(driverWith("break_duration", "x2").breaks.at(1).length.value, 20);
    }

    void aRechargeThatOutlastsTheTimeToABreakIsOne() {
        const Plan plan = planOf({.customers = "id,x,y\nA,30,0\nB,0,30\n",
                                  .drivers = "id,battery,consumption,break_after,break_duration\nV,70,1,4:30,45\n",
                                  .rechargers = "id,x,y,power\nR,1,1,6\n"});
        QVERIFY(plan.unserved.empty());
        const Event& stay = plan.routes.at(0).events.at(2);
        QVERIFY(stay.kind == EventKind::Break && stay.at == "R" && stay.end - stay.start > 270);
    }

    void dispatchKeepsFurtherLoads() {
        const Csv csv{.customers = "id,x,y,ordered_at,volume,demand_bags\nA,5,0,1,1,2\nB,5,0,1,1,2\n",
                      .drivers = "id,count,volume_capacity,capacity_bags\nr,2,9,3\n",
                      .settings = "key,value\nmodel,dispatch\n"};
        for (const char* method : {"search", "exact"}) {
            QCOMPARE(std::ssize(planOf(csv, method).routes), 2);
        }
    }

    void dispatchWaitsForALaterWindow() {
        const Csv csv{.customers = "id,x,y,ordered_at,windows\nA,5,0,0,0:00-0:02|0:20-0:30\n",
                      .settings = "key,value\nmodel,dispatch\n"};
        for (const char* method : {"search", "exact"}) {
            QCOMPARE(timesOf(planOf(csv, method).routes.at(0)), "D@0 A@20 D@25");
        }
    }

    void aWeekKnowsACustomerUnderSeveralIds() {
        Csv csv{.customers = "id,customer,x,y,day,skills\nO1,shop,10,0,1,\nO2,shop,10,0,2,cold\n",
                .drivers = "id,skills,cost_per_distance\ncheap,,1\nreefer,cold,2\n",
                .settings = "key,value\nmax_drivers_per_customer,1\n"};
        QCOMPARE(planOf(csv).objective, 80);
    }
};

QTEST_APPLESS_MAIN(DeliveryDayTest)
#include "delivery_day_test.moc"
