#include "planning/route_timer.h"
#include "tests/support/exhaustive.h"
#include "tests/support/random_scenario.h"

#include <QTest>

using namespace routewright;
using namespace routewright::testing;

namespace {

/// One route through all three is 60 long.
Csv threeInARow(const std::string& columns, const std::string& cells) {
    return {.customers = "id,x,y\nA,10,0\nB,20,0\nC,30,0\n", .drivers = "id," + columns + "\nvan," + cells + "\n"};
}

} // namespace

class LimitsTest : public QObject {
    Q_OBJECT

private slots:
    void checksEachLimitAtItsEdge() {
        const Plan plan = solved(*scenarioOf(threeInARow("count", "1")));
        QCOMPARE(rulesBroken(threeInARow("max_stops,max_distance", "3,60"), plan), "");
        QCOMPARE(rulesBroken(threeInARow("max_stops,max_distance", "2,59.9"), plan), "max_stops max_distance");
    }

    void countsNoPickupAsAStop() {
        const Csv csv{.customers = "id,x,y,pickup_x,pickup_y\nA,20,0,10,0\n", .drivers = "id,max_stops\nvan,1\n"};
        QCOMPARE(solved(*scenarioOf(csv)).routes.size(), 1U);
    }

    void countsTheWayToARecharger() {
        // The only recharger lies off the road, and makes a trip of 80 one of 90.
        Csv csv{.customers = "id,x,y\nA,40,0\n",
                .drivers = "id,battery,consumption,max_distance\nvan,65,1,90\n",
                .rechargers = "id,x,y,power\nR,20,15,60\n"};
        QCOMPARE(solved(*scenarioOf(csv)).objective, 90);
        csv.drivers = "id,battery,consumption,max_distance\nvan,65,1,89\n";
        const Leftover left = solved(*scenarioOf(csv)).unserved.at(0);
        QVERIFY2(left.remedy.starts_with("Try a higher max_distance"), left.remedy.c_str());
    }

    void holdsADieselVanToItsOwnLegs() {
        // By way of the recharger it would be 80, but only an electric van calls there.
        const Csv csv{.customers = "id,x,y\nA,40,0\n",
                      .drivers = "id,battery,consumption,max_distance\nev,1,1,\ndiesel,,,90\n",
                      .matrix = "from,to,distance\nD,A,50\nA,D,50\nD,R,20\nR,A,20\nA,R,20\nR,D,20\n",
                      .rechargers = "id,x,y,power\nR,20,0,60\n"};
        QCOMPARE(solved(*scenarioOf(csv)).status, Status::Partial);
    }

    void readsPlannersHeadingsAndUnits() {
        const Driver driver = scenarioOf(threeInARow("Max drops,Max distance (mi)", "25,100"))->drivers.front();
        QCOMPARE(driver.maxStops, 25);
        QCOMPARE(driver.maxDistance.value, 160.9344);
        for (const char* cell : {"0", "2.5", "-1"}) {
            QCOMPARE(placesOf(load(threeInARow("max_stops", cell)).problems), "drivers.csv:2:max_stops");
        }
    }

    void saysWhyAJobIsLeftOver() {
        const Leftover crowded = solved(*scenarioOf(threeInARow("max_stops", "2"))).unserved.at(0);
        QCOMPARE(crowded.cause, Cause::CrowdedOut);
        QVERIFY2(crowded.reason.ends_with("needs 1 more max_stops."), crowded.reason.c_str());

        const Leftover far = solved(*scenarioOf(threeInARow("max_distance", "45"))).unserved.at(0);
        QCOMPARE(far.reason, "Impossible even alone: the trip is 60 km long, and max_distance is 45 km.");
        QVERIFY2(far.remedy.starts_with(R"(Raise the max_distance of "van" to 60.)"), far.remedy.c_str());

        const Csv apart{.customers = "id,x,y\nA,10,0\nB,-20,0\n", .drivers = "id,max_distance\nvan,45\n"};
        QVERIFY(solved(*scenarioOf(apart)).unserved.at(0).reason.ends_with("needs 15 more max_distance."));
    }

    void timesAHandEditThatBreaksOne() {
        Csv csv = threeInARow("max_stops,battery,consumption", "2,45,1");
        csv.rechargers = "id,x,y,power\nR,25,0,60\n";
        const planning::TimedRoute route =
            planning::timeRoute(*scenarioOf(csv), {}, std::vector<planning::Call>{{0}, {1}, {2}});
        QVERIFY(!route.keepsRules);
        QVERIFY(std::ranges::contains(route.events, EventKind::Recharge, &Event::kind));
    }

    /// With more jobs than the mixed rules can afford, so that the labels and their cuts have work to do.
    void provesWhatExhaustiveSearchFinds() {
        QString faults;
        for (int seed = 0; seed < randomCases(40); ++seed) {
            Csv csv = randomDeliveries(seed, 7);
            csv.settings = "key,value\nrounding,nearest\ndeparture,shift_start\n";
            csv.drivers = seed % 2 == 0 ? "id,count,max_stops,max_distance,capacity\nvan,4,2,,\ntruck,1,4,95,\n"
                                        : "id,count,max_stops,max_distance,capacity\nvan,3,3,85,20\n";
            const auto scenario = scenarioOf(csv);
            const Plan plan = solve(*scenario, {.method = "exact", .iterations = 0, .threads = 1}).value();
            faults += faultOf("exact", seed, plan.bound == plan.objective ? std::optional(valueOf(plan)) : std::nullopt,
                              exhaustiveOptimum(*scenario));
        }
        QCOMPARE(faults, "");
    }
};

QTEST_APPLESS_MAIN(LimitsTest)
#include "limits_test.moc"
