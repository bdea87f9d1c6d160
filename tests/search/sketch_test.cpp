#include "rules/load/search.h"
#include "rules/time/search.h"
#include "search/recreate.h"
#include "search/sketch/sketch_link.h"
#include "solver/outlining.h"
#include "tests/support/dice.h"

#include <QTest>

using namespace routewright;
using namespace routewright::search;
using namespace routewright::solver;
using namespace routewright::testing;

namespace {

using TimedRules = Rules<Binding::Fixed, TotalLoadRule, TimeRule>;

/// On the plane, on the globe or by a matrix in turn, with all that a sketch knows of.
Csv sketchable(unsigned seed, int jobs) {
    Dice dice(seed, Shape::Spread);
    const bool isOnGlobe = seed % 3 == 1;
    const std::string axes = isOnGlobe ? "lat,lon" : "x,y";
    const auto coordinate = [&] { return (isOnGlobe ? "50." : "") + dice.number(10, 50); };
    Csv csv{.depots = "id," + axes + ",open,close\n",
            .customers = "id," + axes + ",demand,service,earliest,latest,carrier_cost\n",
            .drivers = "id,count,depot,capacity,fixed_cost,cost_per_distance,cost_per_hour,max_duration,returns\n",
            .settings = "key,value\n" + std::string(std::array{"", "rounding,nearest\n", "rounding,truncate_1\n",
                                                               "detour_factor,1.3\n"}[seed % 4])};
    std::vector<std::string> places{"D0", "D1"};
    for (const std::string& depot : places) {
        csv.depots += line({depot, coordinate(), coordinate(), "10", dice.sometimes(0.5, "600")});
        csv.drivers +=
            line({"van" + depot, "30", depot, dice.number(20, 90), dice.sometimes(0.5, "15"), dice.number(1, 2),
                  dice.sometimes(0.5, "30"), dice.sometimes(0.3, "400"), dice.sometimes(0.3, "no")});
    }
    for (int job = 0; job < jobs; ++job) {
        const int earliest = dice.between(80, 300);
        csv.customers += line({places.emplace_back("C" + std::to_string(job)), coordinate(), coordinate(),
                               dice.number(1, 9), dice.number(0, 9), std::to_string(earliest),
                               dice.sometimes(0.7, std::to_string(earliest + 60)), dice.sometimes(0.2, "12")});
    }
    if (seed % 3 == 2) {
        csv.matrix = "from,to,distance,duration\n";
        for (const auto& [from, to] : std::views::cartesian_product(places, places)) {
            csv.matrix += from == to ? "" : line({from, to, dice.number(10, 19), dice.number(10, 19)});
        }
    }
    return csv;
}

struct Fixture {
    Fixture(unsigned seed, int jobs) : scenario(scenarioOf(sketchable(seed, jobs))), random(seed) {}

    std::shared_ptr<const Scenario> scenario;
    Formulation formulation{*scenario};
    const Instance& instance = formulation.instance();
    TimedRules rules{TotalLoadRule(LoadData(formulation, weightKind)), TimeRule(formulation)};
    std::shared_ptr<const Outline> outline = outlineOf(formulation, true);
    Random random;
};

bool isNear(double rough, double exact) {
    // Single precision may round a leg the other way.
    return std::abs(rough - exact) <= 0.05 + (1e-3 * std::abs(exact));
}

bool isAlike(const SketchRoute& rough, const search::Route<TimedRules>& exact) {
    // Where a route is late, the two count the excess over its longest duration differently.
    const bool countsTime = exact.isEmpty() || std::get<TimeProfile>(exact.summary()).warp == Duration() ||
                            rough.vehicle().maxDuration == Outline::never;
    return isNear(rough.cost(), exact.cost().value) && isNear(rough.penalty({.load = 1}), exact.excess()[0]) &&
           (!countsTime || isNear(rough.penalty({.time = 1}), exact.excess()[1]));
}

ScanResult scanWhole(const Outline& outline, const SketchRoute& route, int stop, VectorWidth width) {
    static const std::vector<float> noNoise(mostScanBlocks * SketchRoute::block);
    std::vector<ScanBlock> blocks;
    for (int first = 0; first < route.last(); first += SketchRoute::block) {
        blocks.push_back(
            {&route, first, route.costOfServing(outline.site(stop)) + (route.isEmpty() ? route.vehicle().fixed : 0)});
    }
    return scanFor(outline, width)({&outline.legs(), &outline.site(stop), 2, noNoise.data()}, blocks);
}

} // namespace

class SketchTest : public QObject {
    Q_OBJECT

private slots:
    void followsTheExactRouteThroughEdits() {
        for (unsigned seed = 0; seed < 36; ++seed) {
            Fixture fixture(seed, 40);
            const int type = fixture.random.below(std::ssize(fixture.instance.types));
            SketchRoute rough(*fixture.outline, type);
            search::Route<TimedRules> exact(fixture.instance, fixture.rules, type);
            std::vector<int> stops;
            for (int step = 0; step < 80; ++step) {
                const int index = fixture.random.below(std::ssize(stops) + 1);
                if (index < std::ssize(stops) && fixture.random.chance(0.2)) {
                    const int until = std::min(index + fixture.random.between(1, 4), rough.stopCount());
                    rough.erase(index + 1, until + 1);
                    stops.erase(stops.begin() + index, stops.begin() + until);
                } else {
                    const int stop = fixture.random.below(std::ssize(fixture.instance.stops));
                    rough.insertAfter(index, stop);
                    stops.insert(stops.begin() + index, stop);
                }
                exact.assign(type, stops);
                QVERIFY2(isAlike(rough, exact), qPrintable(QString("seed %1, step %2").arg(seed).arg(step)));
            }
        }
    }

    void findsTheCheapestPositionAtAnyVectorWidth() {
        for (unsigned seed = 0; seed < 36; ++seed) {
            Fixture fixture(seed, 30);
            SketchRoute route(*fixture.outline, fixture.random.below(std::ssize(fixture.instance.types)));
            for (int stop = 0; stop < std::ssize(fixture.instance.stops); ++stop) {
                const ScanResult found = scanWhole(*fixture.outline, route, stop, VectorWidth::Widest);
                const ScanResult plain = scanWhole(*fixture.outline, route, stop, VectorWidth::Baseline);
                QVERIFY(found.delta == plain.delta && found.block == plain.block && found.lane == plain.lane);

                const auto addedAfter = [&](int index) {
                    SketchRoute longer = route;
                    longer.insertAfter(index, stop);
                    return longer.value({.time = 2}) - route.value({.time = 2});
                };
                const int index = (found.block * SketchRoute::block) + found.lane;
                // The scan sees only the share of a route's duration that is work.
                if (route.vehicle().maxDuration == Outline::never) {
                    const double least =
                        std::ranges::min(std::views::iota(0, route.last()) | std::views::transform(addedAfter));
                    QVERIFY(isNear(found.delta, least) && isNear(addedAfter(index), least));
                }
                route.insertAfter(index, stop);
            }
        }
    }

    void carriesOverOnlyChangesWithinTheAllowance() {
        int proposals = 0;
        for (unsigned seed = 0; seed < 24; ++seed) {
            Fixture fixture(seed, 40);
            Workspace<TimedRules> space{
                .solution = Solution(fixture.instance, fixture.rules), .penalties = {}, .random = Random(seed)};
            space.penalties.setScale(Cost(3), fixture.rules.typicalExcess());
            space.penalties.setStrict(true);
            Recreate(space).insertAll(space.solution.omittedTasks(), {.everywhere = true}, [] { return false; });
            space.solution.commit();
            SketchLink link(space, fixture.outline);
            for (int step = 0; step < 300; ++step) {
                const Cost before = space.value();
                if (link.propose(space.random.among(space.solution.scope()), Cost(20), true)) {
                    ++proposals;
                    QVERIFY(space.solution.totals().score.cost < before + Cost(22));
                    Solution fresh(fixture.instance, fixture.rules);
                    fresh.reload(space.solution.assignment().tours);
                    QVERIFY(agree(space.solution.totals().score.cost, fresh.totals().score.cost));
                    QCOMPARE(fresh.totals().score.missing, 0);
                }
                if (space.solution.totals().keepsRules() && space.random.chance(0.7)) {
                    link.copyTouched();
                    space.solution.commit();
                } else {
                    space.solution.rollBack();
                    QCOMPARE(space.value().value, before.value);
                }
            }
        }
        QVERIFY(proposals > 1000);
    }

    void isNotUsedForWhatItCannotShow() {
        const auto hasOutline = [](const Csv& csv) {
            const auto scenario = scenarioOf(csv);
            return outlineOf(Formulation(*scenario), true) != nullptr;
        };
        QVERIFY(hasOutline({}));
        QVERIFY(!hasOutline({.customers = "id,x,y,pickup_x,pickup_y\nA,1,0,2,0\n"}));
        QVERIFY(!hasOutline({.settings = "key,value\nwaiting,forbidden\n"}));
    }
};

QTEST_APPLESS_MAIN(SketchTest)
#include "sketch_test.moc"
