#include "tests/support/random_scenario.h"
#include "travel/neighbours.h"
#include "travel/travel.h"

#include <QTest>

#include <algorithm>
#include <numeric>

using namespace routewright;
using namespace routewright::testing;

namespace {

Leg firstLeg(const Csv& csv) {
    return legBetween(*scenarioOf(csv), {}, 0, 1).value_or(Leg{});
}

} // namespace

class TravelTest : public QObject {
    Q_OBJECT

private slots:
    void followsTheGreatCircleAcrossTheDateLine() {
        constexpr double oneDegree = 111.19508;
        Csv csv{.depots = "id,lat,lon\nD,0,179.5\n", .customers = "id,lat,lon\nA,0,-179.5\n"};
        QVERIFY(std::abs(firstLeg(csv).distance.value - (1.3 * oneDegree)) < 1e-4);
        QVERIFY(std::abs(firstLeg(csv).duration.value - (1.3 * oneDegree * 60 / 50)) < 1e-4);
        csv.settings = "key,value\ndistance_unit,mi\ndetour_factor,1\n";
        QVERIFY(std::abs(firstLeg(csv).distance.value - (oneDegree / 1.609344)) < 1e-4);
    }

    void letsTheTimeFollowTheRoundedDistance() {
        Csv csv{.customers = "id,x,y\nA,2.59,0\n", .settings = "key,value\nspeed,30\nrounding,nearest\n"};
        QCOMPARE(firstLeg(csv).duration.value, 6);
        csv.settings = "key,value\nspeed,30\nrounding,truncate_1\n";
        QCOMPARE(firstLeg(csv).duration.value, 5);
    }

    void storesWhatItWouldCompute() {
        for (unsigned seed = 0; seed < 20; ++seed) {
            const auto scenario = scenarioOf(randomScenario(seed, 8));
            for (const LegTable& legs : {LegTable(*scenario, 0), LegTable(*scenario, 0, 0)}) {
                for (int cell = 0, size = legs.anywhere(); cell < size * size; ++cell) {
                    const std::optional<Leg> leg = legBetween(*scenario, {}, cell / size, cell % size);
                    const Leg stored = legs(cell / size, cell % size);
                    QVERIFY(leg ? stored.distance == leg->distance && stored.duration == leg->duration
                                : !legs.isDrivable(cell / size, cell % size));
                    QCOMPARE(legs(cell / size, legs.anywhere()).distance.value, 0);
                }
            }
        }
    }

    void findsTheNearestNeighbours() {
        Csv csv = randomScenario(1, 200);
        csv.matrix = csv.settings = "";
        const auto scenario = scenarioOf(csv);
        const LegTable legs(*scenario, 0);
        std::vector<int> places(scenario->places.size());
        std::ranges::iota(places, 0);
        const auto nearest = nearestAmong(*scenario, legs, places, 10, [] { return false; });
        for (const int place : places) {
            const auto distanceTo = [&](int other) { return legs(place, other).distance; };
            std::vector<int> others = places;
            std::erase(others, place);
            std::ranges::sort(others, {}, distanceTo);
            others.resize(10);
            QVERIFY(std::ranges::equal(nearest[place], others, {}, distanceTo, distanceTo));
        }
    }
};

QTEST_APPLESS_MAIN(TravelTest)
#include "travel_test.moc"
