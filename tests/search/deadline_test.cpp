#include "routewright/check.h"
#include "search/watchdog.h"
#include "tests/support/dice.h"
#include "tests/support/random_models.h"
#include "travel/hilbert.h"

#include <QTest>

#include <fmt/format.h>

#include <numeric>

using namespace routewright;
using namespace routewright::testing;

namespace {

std::stop_token stoppedAlready() {
    const std::stop_source source;
    std::stop_source(source).request_stop();
    return source.get_token();
}

struct Kind {
    const char* name;
    const char* settings;
    const char* drivers;
    bool hasPickups = false;
    int days = 1;
};

Csv largeDay(const Kind& kind, int customers) {
    Dice dice(7, Shape::Spread);
    Csv csv{.customers = "id,x,y,demand,service,earliest,latest,pickup_x,pickup_y,day\n",
            .drivers = kind.drivers,
            .settings = std::string("key,value\n") + kind.settings};
    for (int index = 0; index < customers; ++index) {
        const int opens = dice.between(200, 600);
        const std::string row =
            line({fmt::format("C{}", index), dice.number(-40, 40), dice.number(-40, 40), "2", "5",
                  std::to_string(opens), std::to_string(opens + 120), kind.hasPickups ? dice.number(-40, 40) : "",
                  kind.hasPickups ? dice.number(-40, 40) : ""});
        for (int day = 1; day <= kind.days; ++day) {
            csv.customers += fmt::format("{},{}\n", std::string_view(row).substr(0, row.size() - 1), day);
        }
    }
    return csv;
}

} // namespace

class DeadlineTest : public QObject {
    Q_OBJECT

private slots:
    void servesEveryJobThoughStoppedAtOnce() {
        constexpr const char* fleet = "id,count,capacity\nvan,60,40\n";
        constexpr const char* week =
            "model,consistent\nmax_arrival_spread,10\nmax_drivers_per_customer,1\nmax_route_novelty,0.5\n";
        for (const Kind& kind : {Kind{"windows", "", fleet},
                                 {"pickups", "", fleet, true},
                                 {"one van, late", "late_cost_per_hour,30\n", "id\nvan\n", true},
                                 {"long haul", "model,longhaul\n", fleet},
                                 {"crowd", "model,crowd\n", "id,count,capacity,start_x,start_y\ncar,60,40,5,5\n"},
                                 {"week", week, fleet, false, 3}}) {
            const auto scenario = scenarioOf(largeDay(kind, 120));
            const Plan plan = solve(*scenario, {.threads = 1}, stoppedAlready()).value_or(Plan());
            QVERIFY2(plan.status == Status::Feasible && plan.routes.size() <= 45U * kind.days, kind.name);
        }
    }

    void keepsEveryRuleThoughStoppedAtOnce_data() { addRowPerModel(); }

    void keepsEveryRuleThoughStoppedAtOnce() {
        QFETCH(const int, model);
        size_t routes = 0;
        for (int seed = 0; seed < randomCases(60); ++seed) {
            const auto scenario = scenarioOf(randomOf(static_cast<ModelKind>(model), seed, 14));
            const Plan plan = solve(*scenario, {.threads = 1}, stoppedAlready()).value_or(Plan());
            QVERIFY2(check(*scenario, plan).violations.empty(), QByteArray::number(seed));
            routes += plan.routes.size();
        }
        QVERIFY(routes > 60);
    }

    void servesAPinnedJobFirstThoughStoppedAtOnce() {
        const auto scenario = scenarioOf({.customers = "id,x,y,demand,pin_driver\nA,1,0,5,\nB,2,0,5,\nC,90,0,10,van\n",
                                          .drivers = "id,capacity\nvan,10\n"});
        QCOMPARE(orderOf(solve(*scenario, {}, stoppedAlready()).value_or(Plan()).routes.at(0)), "D C D");
    }

    void pricesPairsRightlyOnALongRoute() {
        for (const char* settings : {"", "late_cost_per_hour,30\n"}) {
            Csv csv = largeDay({"", settings, "id,capacity\nvan,9\n", true}, 110);
            if (std::string_view(settings).empty()) {
                csv.customers.replace(csv.customers.find("earliest,latest"), 15, "note_a,note_b");
            }
            const auto scenario = scenarioOf(csv);
            const Plan rough = solve(*scenario, {.threads = 1}, stoppedAlready()).value_or(Plan());
            const Plan plan = solved(*scenario, 300);
            QCOMPARE(plan.status, Status::Feasible);
            QVERIFY2(plan.objective < 0.9 * rough.objective, settings);
        }
    }

    void givesUpAMoveOnceTheDeadlineHasPassed() {
        const search::Watchdog late(Deadline(Clock::now(), 0, {}));
        const search::Watchdog never;
        QVERIFY(search::finishesInTime([&] { late.count(10); }));
        QVERIFY(!search::finishesInTime([&] { late.count(1'000'000); }));
        QVERIFY(search::finishesInTime([&] { never.count(1'000'000); }));
    }

    void walksAGridFromNeighbourToNeighbour() {
        Scenario scenario;
        for (int cell = 0; cell < 64; ++cell) {
            scenario.places.push_back({.position = {std::fmod(cell, 8), std::floor(cell / 8.0)}});
        }
        const std::vector<std::uint32_t> indices = hilbertIndices(scenario);
        std::vector<int> order(indices.size());
        std::iota(order.begin(), order.end(), 0);
        std::ranges::sort(order, {}, [&](int place) { return indices[place]; });
        for (size_t step = 1; step < order.size(); ++step) {
            const Position from = scenario.places[order[step - 1]].position;
            const Position to = scenario.places[order[step]].position;
            QCOMPARE(std::abs(from.x - to.x) + std::abs(from.y - to.y), 1);
        }
    }
};

QTEST_APPLESS_MAIN(DeadlineTest)
#include "deadline_test.moc"
