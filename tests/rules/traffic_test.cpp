#include "check/audit.h"
#include "tests/support/dice.h"
#include "travel/speed_curve.h"

#include <QTest>

using namespace routewright;
using namespace routewright::testing;

namespace {

const std::string rush = "from_time,speed_factor\n0:00,1\n7:00,0.5\n9:00,1\n";

/// An open route to one customer, an hour away at the usual speed.
Csv oneLeg(const std::string& leaves, const std::string& traffic) {
    return {.customers = "id,x,y\nA,60,0\n",
            .drivers = "id,returns,shift_start\nvan,no," + leaves + "\n",
            .settings = "key,value\ndeparture,shift_start\n",
            .traffic = traffic};
}

double arrivalIn(const Csv& csv, size_t route = 0) {
    return solved(*scenarioOf(csv), 50).routes.at(route).events.back().start;
}

QString refusalOf(const std::string& traffic) {
    return placesOf(load({.traffic = traffic}).problems);
}

} // namespace

class TrafficTest : public QObject {
    Q_OBJECT

private slots:
    void theSpeedChangesMidLeg() {
        QCOMPARE(arrivalIn(oneLeg("5:00", rush)), 6 * 60);
        QCOMPARE(arrivalIn(oneLeg("6:30", rush)), 8 * 60);
        QCOMPARE(arrivalIn(oneLeg("8:30", rush)), (9 * 60) + 45);
    }

    void theRowsComeBackEachDayUnlessOneLiesPastMidnight() {
        QCOMPARE(arrivalIn(oneLeg("31:00", rush)), 33 * 60);
        QCOMPARE(arrivalIn(oneLeg("31:00", rush + "24:00,2\n")), 31.5 * 60);
    }

    void leavingLaterNeverArrivesEarlier() {
        Dice dice(1, Shape::Spread);
        std::vector<SpeedCurve::Change> changes;
        for (int time = 0; time < 1440; time += dice.between(1, 200)) {
            changes.push_back({Duration(time), dice.between(1, 20) / 10.0});
        }
        const SpeedCurve curve(changes, Duration(1440));
        const Duration ground(97);
        Duration before;
        for (int step = 0; step < 3000; ++step) {
            const Duration leaves(step * 1.3);
            const Duration arrives = curve.arrival(leaves, ground);
            QVERIFY(arrives > std::exchange(before, arrives));
            QVERIFY(std::abs((curve.groundBetween(leaves, arrives) - ground).value) < 1e-9);
            QVERIFY(std::abs((curve.departure(arrives, ground) - leaves).value) < 1e-9);
        }
    }

    void aLegHasItsOwnZoneOrElseThatOfItsEnd() {
        Csv csv = oneLeg("0:00", "from_time,speed_factor,zone\n0:00,0.5,\n0:00,0.25,Centre\n0:00,2,ring\n");
        QCOMPARE(arrivalIn(csv), 120);
        csv.customers = "id,x,y,Zone\nA,60,0,suburb\n";
        QCOMPARE(arrivalIn(csv), 120);
        csv.customers = "id,x,y,Zone\nA,60,0,centre\n";
        QCOMPARE(arrivalIn(csv), 240);
        csv.matrix = "from,to,distance,duration,zone\nD,A,60,60,ring\n";
        QCOMPARE(arrivalIn(csv), 30);
        csv.matrix = "from,to,distance,duration,zone,profile\nD,A,60,60,ring,\nD,A,60,80,,truck\n";
        csv.drivers = "id,returns,profile,speed_factor\nvan,no,truck,2\n";
        QCOMPARE(arrivalIn(csv), 160);
    }

    void aRowMayBeForSomeDays() {
        Csv csv = oneLeg("7:00", "from_time,speed_factor,days\n0:00,1,\n7:00,0.5,Mon-Fri\n");
        csv.customers = "id,x,y,day\nA,60,0,2027-01-08\nA,60,0,2027-01-09\n";
        QCOMPARE(arrivalIn(csv, 0), 9 * 60);
        QCOMPARE(arrivalIn(csv, 1), 8 * 60);
        csv.customers = "id,x,y\nA,60,0\n";
        QCOMPARE(placesOf(load(csv).problems), "traffic.csv:3:days");
    }

    void onACalendarEachDateHasItsWeekdaysSpeeds() {
        const Plan plan = solved(*scenarioOf({.customers = "id,x,y,earliest\nA,120,0,2027-01-08 0:00\n",
                                              .drivers = "id,returns,shift_start\nT,no,2027-01-08 23:00\n",
                                              .settings = "key,value\nmodel,longhaul\ndeparture,shift_start\n",
                                              .traffic = "from_time,speed_factor,days\n0:00,0.5,Sat\n"}));
        QCOMPARE(plan.routes.at(0).events.back().start, 26 * 60);
    }

    void aPaidDriverLeavesAfterTheRushAndAnUnpaidOneAtOnce() {
        Csv csv{.customers = "id,x,y,latest\nA,30,0,11:00\n",
                .drivers = "id,shift_start,cost_per_duty_hour\nvan,7:00,60\n",
                .traffic = rush};
        const Plan plan = solved(*scenarioOf(csv));
        QCOMPARE(plan.routes.at(0).events.front().start, 9 * 60);
        QCOMPARE(plan.objective, 60);
        csv.drivers = "id,shift_start\nvan,7:00\n";
        QCOMPARE(solved(*scenarioOf(csv)).routes.at(0).events.front().start, 7 * 60);
    }

    void aShiftWithoutAnEndIsPutOffUntilTheNightOnlyIfItMust() {
        Csv csv{.customers = "id,x,y\nA,30,0\n",
                .drivers = "id,shift_start,cost_per_duty_hour\nvan,7:00,60\n",
                .traffic = "from_time,speed_factor\n0:00,1\n7:00,0.5\n9:00,0.8\n20:00,1\n"};
        QCOMPARE(solved(*scenarioOf(csv)).routes.at(0).events.front().start, 9 * 60);
        csv.drivers = "id,shift_start,max_duration\nvan,7:00,1:00\n";
        QCOMPARE(solved(*scenarioOf(csv)).routes.at(0).events.front().start, 20 * 60);
    }

    void aBreakIsTakenWhileTheRoadsAreSlowest() {
        Csv csv = oneLeg("6:30", "from_time,speed_factor\n0:00,1\n7:00,0.1\n7:30,1\n");
        csv.drivers = "id,returns,shift_start,break_duration,break_earliest,break_latest\nvan,no,6:30,30,6:30,7:10\n";
        const Plan plan = solved(*scenarioOf(csv));
        QCOMPARE(plan.routes.at(0).events.at(1).start, 7 * 60);
        QCOMPARE(plan.routes.at(0).events.back().start, 8 * 60);
    }

    void theCheckerRefusesAPlanThatIgnoresTheRush() {
        const Plan hasty = solved(*scenarioOf(oneLeg("7:00", "")));
        QCOMPARE(rulesBroken(oneLeg("7:00", rush), hasty), "travel_time");
    }

    void aJobThatOnlyTheRushMakesLateSaysWhenTheDriverComes() {
        Csv csv = oneLeg("7:00", rush);
        csv.customers = "id,x,y,latest\nA,60,0,8:30\n";
        const Plan plan = solved(*scenarioOf(csv));
        QVERIFY2(plan.unserved.at(0).reason.contains("9:00"), plan.unserved.at(0).reason.c_str());
    }

    void aWeekKeepsItsSpreadInTraffic() {
        const Plan plan =
            solved(*scenarioOf({.customers = "id,x,y,day,earliest\nA,30,0,Mon,\nA,30,0,Sat,\nB,20,0,Mon,7:40\n",
                                .drivers = "id,shift_start,shift_end\nvan,7:00,12:00\n",
                                .settings = "key,value\nmax_arrival_spread,0\n",
                                .traffic = "from_time,speed_factor,days\n0:00,1,\n7:00,0.5,Mon\n"}));
        QCOMPARE(plan.unserved.size(), 0);
        QCOMPARE(plan.routes.size(), 2);
    }

    void badRowsAreNamed() {
        QCOMPARE(refusalOf("from_time,speed_factor\n0:00,70%\n"), "");
        QCOMPARE(refusalOf("Start,Speed factor\n0:00,0.7\n"), "");
        QCOMPARE(refusalOf("from_time,speed_factor\n7:00,0.7\n"), "traffic.csv:2:from_time");
        QCOMPARE(refusalOf("from_time,speed_factor\n0:00,1\n0:00,0.7\n"), "traffic.csv:3:from_time");
        QCOMPARE(refusalOf("from_time,speed_factor\n0:00,50\n7:00,0\n8:00,\n,1\n"),
                 "traffic.csv:2:speed_factor traffic.csv:3:speed_factor traffic.csv:4:speed_factor "
                 "traffic.csv:5:from_time");
        QCOMPARE(placesOf(load({.traffic = "from_time,speed_factor,zone\n0:00,1,centr\n"}).problems, Severity::Warning),
                 "traffic.csv:2:zone");
    }

    void dispatchRefusesIt() {
        const LoadResult result = load({.customers = "id,x,y,ordered_at\nA,1,0,12:00\n",
                                        .settings = "key,value\nmodel,dispatch\n",
                                        .traffic = rush});
        QVERIFY2(placesOf(result.problems).contains("traffic.csv:2:from_time"), qPrintable(placesOf(result.problems)));
    }
};

QTEST_GUILESS_MAIN(TrafficTest)
#include "traffic_test.moc"
