#include "domain/vehicle_kinds.h"
#include "tests/support/scenarios.h"
#include "travel/travel.h"

#include <QTest>

using namespace routewright;
using namespace routewright::testing;

namespace {

/// From the first place to the second, for each driver.
QString legsOf(const Csv& csv) {
    const auto scenario = scenarioOf(csv);
    QStringList legs;
    for (const Driver& driver : scenario->drivers) {
        const std::optional<Leg> leg = legBetween(*scenario, driver.mobility, 0, 1);
        legs << (leg ? QString("%1 in %2").arg(leg->distance.value).arg(leg->duration.value) : "none");
    }
    return legs.join(", ");
}

Csv inTown(std::string drivers) {
    return {.depots = "id,lat,lon\nD,50,4\n", .customers = "id,lat,lon\nA,50.02,4\n", .drivers = std::move(drivers)};
}

} // namespace

class ProfilesTest : public QObject {
    Q_OBJECT

private slots:
    void readsPeoplesWordsForVehicles() {
        using enum RoadProfile;
        for (const auto& [words, vehicle] : {std::pair{"18t truck", Vehicle{Truck, 18}},
                                             {"LKW 7,5 t", {Truck, 7.5}},
                                             {"Box truck", {Truck}},
                                             {"3.5t truck", {Car, 3.5}},
                                             {"Pickup truck", {Car}},
                                             {"electric van", {Car}},
                                             {"Motor bike", {Car}},
                                             {"E-Bike", {Bicycle}},
                                             {"Vélo cargo", {Bicycle}}}) {
            QVERIFY2(vehicleCalled(words) == vehicle, words);
        }
        QVERIFY(!vehicleCalled("") && !vehicleCalled("Reefer 12") && !vehicleCalled("Caravan"));
    }

    void aSpeedFactorDividesTheTime() {
        QCOMPARE(legsOf({.drivers = "id,Speed factor\nquick,1.25\nusual,\nslow,0.5\n"}), "10 in 8, 10 in 10, 10 in 20");
        for (const std::string factor : {"0", "-1", "50", "0.01"}) {
            QCOMPARE(placesOf(load({.drivers = "id,speed_factor\nvan," + factor + "\n"}).problems),
                     "drivers.csv:2:speed_factor");
        }
        QCOMPARE(placesOf(load({.drivers = "id,Speed (km/h)\nvan,40\n"}).problems), "drivers.csv:1:Speed (km/h)");
    }

    void aProfilesRowsReplaceThoseForAll() {
        Csv csv{.drivers = "id,profile,speed_factor\na,,\nb,Heavy,\nc,heavy,2\nd,bus,\ne,18t lorry,\nf,van,\n",
                .matrix = "from,to,distance,duration,profile\nD,A,5,6,\nA,D,5,6,\nD,A,7,10,heavy\nD,A,,,bus\n"
                          "D,A,8,9,truck\n"};
        QCOMPARE(legsOf(csv), "5 in 6, 7 in 10, 7 in 5, none, 8 in 9, 5 in 6");
        csv.settings = "key,value\nroad_profile,truck\n";
        QVERIFY(legsOf(csv).startsWith("8 in 9, "));
        csv.matrix += "D,A,9,9,heavy\n";
        QCOMPARE(placesOf(load(csv).problems), "matrix.csv:7:distance");
    }

    void aDriverNeedsLegsInTheMatrix() {
        Csv csv{.drivers = "id,profile\na,\nb,bus\n", .matrix = "from,to,distance,profile\nD,A,5,car\nA,D,5,car\n"};
        QCOMPARE(placesOf(load(csv).problems), "drivers.csv:3:profile");
        csv.drivers = "id,profile\na,\n";
        QCOMPARE(legsOf(csv), "5 in 5");
        csv.matrix += "D,A,6,\n";
        csv.drivers += "b,cra\nc,car\n";
        QCOMPARE(placesOf(load(csv).problems, Severity::Warning), "drivers.csv:3:profile");
    }

    void onlyTheFasterVehicleIsInTime() {
        const auto scenario = scenarioOf({.customers = "id,x,y,latest\nA,10,0,9\n",
                                          .drivers = "id,speed_factor,fixed_cost\nusual,,1\nquick,1.25,50\n"});
        const Plan plan = solve(*scenario, {.method = "exact"}).value();
        QVERIFY(plan.routes.at(0).driver == "quick" && plan.bound == plan.objective);
        QCOMPARE(plan.routes[0].events[1].start - plan.routes[0].events[0].start, 8);
    }

    void theCheckerTimesEachVehicleByItsOwnLegs() {
        const Plan plan = solved(*scenarioOf({}), 10);
        QCOMPARE(rulesBroken({.drivers = "id,speed_factor\nvan,1\n"}, plan), "");
        QVERIFY(rulesBroken({.drivers = "id,speed_factor\nvan,0.9\n"}, plan).contains("travel_time"));
    }

    void aBicycleIsNeverTimedAsACar() {
        const Problems problems = load(inTown("id,Type\nv,van\nb,bike\n")).problems;
        QCOMPARE(placesOf(problems), "drivers.csv:3:Type");
        QVERIFY(problems.back().remedy.ends_with("such as 0.32."));
        QCOMPARE(placesOf(load(inTown("id,Type,speed_factor\nv,van,\nb,bike,0.32\n")).problems), "");
        QCOMPARE(placesOf(load(inTown("id,Type\nv,Hermes\nb,bike\n")).problems), "drivers.csv:1:Type");
        QCOMPARE(placesOf(load(inTown("id,Type\nv,van\nt,truck\n")).problems), "");
    }

    void dispatchRefusesRidersOfUnlikeSpeed() {
        Csv csv{.customers = "id,x,y,ordered_at\nA,1,0,0\n",
                .drivers = "id,speed_factor\na,\nb,2\n",
                .settings = "key,value\nmodel,dispatch\n"};
        QCOMPARE(placesOf(load(csv).problems), "drivers.csv:3:speed_factor");
        csv.drivers = "id,speed_factor\na,\nb,1\n";
        QCOMPARE(placesOf(load(csv).problems), "");
    }
};

QTEST_APPLESS_MAIN(ProfilesTest)
#include "profiles_test.moc"
