#include "exact/cuts/multistar_cuts.h"
#include "exact/cuts/set_cuts.h"
#include "search/random.h"

#include <QTest>

#include <numeric>

using namespace routewright;
using namespace routewright::exact;

namespace {

Flow flowOf(const std::vector<std::pair<Column, double>>& routes, int stops) {
    Flow flow{.omissions = std::vector(stops, 1.0), .arcs = Matrix<double>(stops + 1)};
    for (const auto& [route, value] : routes) {
        flow.shares.push_back({std::make_shared<const Column>(route), value});
        forEachArc(route.stops, stops, [&](int from, int to) { flow.arcs(from, to) += value; });
        for (const int stop : route.stops) {
            flow.omissions[stop] -= value;
        }
    }
    return flow;
}

std::vector<int> upTo(int count) {
    std::vector<int> numbers(count);
    std::iota(numbers.begin(), numbers.end(), 0);
    return numbers;
}

/// Routes that keep their capacities, and leave some stops out.
std::vector<std::pair<Column, double>> randomPlan(search::Random& random, const std::vector<double>& sizes,
                                                  const std::vector<double>& capacities, double value) {
    std::vector<int> stops = upTo(static_cast<int>(sizes.size()));
    random.shuffle(stops);
    std::vector<std::pair<Column, double>> routes;
    double room = 0;
    for (const int stop : stops) {
        if (random.chance(0.1)) {
            continue;
        }
        while (sizes[stop] > room) {
            room = capacities[routes.emplace_back(Column{.vehicleType = random.below(2)}, value).first.vehicleType];
        }
        routes.back().first.stops.push_back(stop);
        room -= sizes[stop];
    }
    std::erase_if(routes, [](const auto& route) { return route.first.stops.empty(); });
    return routes;
}

} // namespace

class MultistarTest : public QObject {
    Q_OBJECT

private slots:
    /// Three halves of a small vehicle serve three stops. A large one could take them all, so no capacity cut helps.
    void cutsWhereCapacityCutsCannot() {
        const Flow flow = flowOf({{{0, {0, 1}}, 0.5}, {{0, {1, 2}}, 0.5}, {{0, {2, 0}}, 0.5}}, 3);
        QVERIFY(capacityCuts(upTo(3), {4, 4, 4}, 12)(flow).empty());
        const std::vector<Row> rows = multistarCuts(upTo(3), {4, 4, 4}, {10, 12})(flow);
        QCOMPARE(rows.size(), 1);
        QCOMPARE(rows[0].bounds.lower, 2);
        QCOMPARE(flow.valueOf(rows[0]), 1.5);
    }

    void cutsOffNoPlan() {
        int cuts = 0;
        int withSatellites = 0;
        for (int seed = 0; seed < 300; ++seed) {
            search::Random random(seed);
            std::vector<double> sizes(7);
            std::ranges::generate(sizes, [&] { return random.between(1, 9); });
            const std::vector<double> capacities{1.0 * random.between(6, 14), 1.0 * random.between(12, 22)};
            // Routes a little over their capacities give the separator something to find.
            auto routes = randomPlan(random, sizes, {capacities[0] + 4, capacities[1] + 4}, 0.5);
            std::ranges::copy(randomPlan(random, sizes, capacities, 0.5), std::back_inserter(routes));
            const Flow flow = flowOf(routes, 7);
            for (const Row& row : multistarCuts(upTo(7), sizes, capacities)(flow)) {
                ++cuts;
                withSatellites += row.arcs.size() > 2 ? 1 : 0;
                QVERIFY(flow.valueOf(row) < row.bounds.lower - 0.04);
                for (int plan = 0; plan < 60; ++plan) {
                    QVERIFY(flowOf(randomPlan(random, sizes, capacities, 1), 7).valueOf(row) >=
                            row.bounds.lower - 1e-9);
                }
            }
        }
        QVERIFY(cuts > 100 && withSatellites > 20);
    }
};

QTEST_APPLESS_MAIN(MultistarTest)
#include "multistar_test.moc"
