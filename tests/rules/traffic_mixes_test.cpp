#include "api/load_tables.h"
#include "check/audit.h"
#include "planning/draft.h"
#include "rules/all.h"
#include "tests/support/dice.h"
#include "tests/support/exhaustive.h"

#include <QTest>

#include <fmt/core.h>

#include <array>
#include <numeric>

using namespace routewright;
using namespace routewright::testing;

namespace {

/// One van's day, with the speeds kept apart from the product's.
struct RushDay {
    struct Stop {
        int x;
        int earliest;
        int latest;
    };
    static constexpr int periodLength = 25;
    static constexpr int service = 5;

    std::vector<double> factors;
    std::vector<Stop> stops;
    int maxDuration;
    int breakOpens; ///< 0 for none.

    explicit RushDay(Dice dice) : maxDuration(dice.between(120, 260)), breakOpens(dice.between(0, 1) * 90) {
        std::ranges::generate_n(std::back_inserter(factors), 12, [&] { return dice.between(2, 6) / 4.0; });
        std::ranges::generate_n(std::back_inserter(stops), 3, [&] {
            const int opens = dice.between(0, 120);
            return Stop{dice.between(-25, 25), opens, opens + dice.between(30, 150)};
        });
    }

    [[nodiscard]] Csv csv() const {
        Csv tables{.customers = "id,x,y,earliest,latest,service\n", .traffic = "from_time,speed_factor\n"};
        for (int index = 0; const Stop& stop : stops) {
            tables.customers +=
                fmt::format("C{},{},0,{},{},{}\n", index++, stop.x, stop.earliest, stop.latest, service);
        }
        for (int index = 0; const double factor : factors) {
            tables.traffic += fmt::format("{},{}\n", periodLength * index++, factor);
        }
        tables.drivers = fmt::format("id,shift_end,max_duration,cost_per_hour,cost_per_duty_hour,break_duration,"
                                     "break_earliest,break_latest\nvan,300,{},30,60,{}\n",
                                     maxDuration, breakOpens > 0 ? "20,90,130" : ",,");
        return tables;
    }

    /// Drives until the ground is covered or that time has come, and returns what is left.
    double drive(double& now, double ground, double until) const {
        while (ground > 1e-9 && now < until) {
            const auto period = static_cast<size_t>((now + 1e-9) / periodLength);
            const double factor = factors[std::min(period, factors.size() - 1)];
            const double next =
                std::min({now + (ground / factor), static_cast<double>(period + 1) * periodLength, until});
            ground -= (next - std::exchange(now, next)) * factor;
        }
        return ground;
    }

    /// The break begins at that time, which must be on the road or in a wait.
    [[nodiscard]] double costOf(const std::vector<size_t>& order, double leaves, double pauses) const {
        double now = leaves;
        double driven = 0;
        bool hasPaused = breakOpens == 0 || leaves >= breakOpens + 20;
        int x = 0;
        for (size_t index = 0; index <= order.size(); ++index) {
            const Stop stop = index < order.size() ? stops[order[index]] : Stop{0, 0, 300};
            const double starts = now;
            const bool isDue = !hasPaused && pauses >= now;
            const double left = drive(now, std::abs(stop.x - std::exchange(x, stop.x)), isDue ? pauses : INFINITY);
            driven += now - starts;
            if (isDue && pauses <= std::max<double>(now, stop.earliest)) {
                now = pauses + 20;
                drive(now, left, INFINITY);
                driven += now - pauses - 20;
                hasPaused = true;
            }
            if (now > stop.latest + 1e-9) {
                return INFINITY;
            }
            now = std::max<double>(now, stop.earliest) + (index < order.size() ? service : 0);
        }
        const bool holds = now - leaves <= maxDuration && (hasPaused || now <= 130);
        return holds ? now - leaves + ((driven + (3 * service)) / 2) : INFINITY;
    }

    /// Over all orders, and departures and breaks on whole minutes.
    [[nodiscard]] double leastCost() const {
        std::vector<size_t> order{0, 1, 2};
        double least = INFINITY;
        do {
            for (int leaves = 0; leaves < 200; ++leaves) {
                for (int pauses = breakOpens; pauses <= (breakOpens > 0 ? 130 : 0); pauses += 5) {
                    least = std::min(least, costOf(order, leaves, pauses));
                }
            }
        } while (std::ranges::next_permutation(order).found);
        return least;
    }
};

/// Trucks under legal hours, with legs of hours and windows on the next days.
Csv legalHaul(unsigned seed) {
    Dice dice(seed, Shape::Spread);
    const bool isLong = dice.chance(0.6);
    const int reach = isLong ? 400 : 70;
    Csv csv{.customers = "id,x,y,earliest,latest,service\n",
            .drivers = "id,count,cost_per_hour,cost_per_duty_hour,layover_cost,battery,consumption\n" +
                       line({"T", "3", "20", dice.sometimes(0.5, "30"), "50", dice.chance(0.3) ? "500,1" : ","}),
            .settings = fmt::format("key,value\nlayovers,{}\nhours_rule,{}\n", isLong ? "allowed" : "forbidden",
                                    dice.chance(0.5) ? "eu" : "us"),
            .rechargers = "id,x,y,power\nR,150,150,200\nS,-150,150,200\nU,150,-150,200\nV,-150,-150,200\n"};
    for (int job = 0; job < 5; ++job) {
        const int opens = dice.between(300, isLong ? 2500 : 900);
        csv.customers += line({"C" + std::to_string(job), dice.number(-reach, reach), dice.number(-reach, reach),
                               std::to_string(opens), dice.number(opens + 200, opens + 900), dice.number(10, 90)});
    }
    return csv;
}

std::shared_ptr<const Scenario> withTraffic(const Scenario& scenario,
                                            const std::vector<std::vector<std::string>>& rows) {
    Table traffic("traffic.csv", {"from_time", "speed_factor"});
    std::ranges::for_each(rows, [&](const std::vector<std::string>& row) { traffic.addRow(row); });
    TableSet tables = scenario.tables;
    tables.put(TableKind::Traffic, std::move(traffic));
    return loadTables(tables).scenario;
}

/// Empty if the plan passes the checker at the cost that it claims.
QString faultOfSolving(const Scenario& scenario, int seed, size_t& served) {
    try {
        const Plan plan = solved(scenario, 200);
        served += scenario.jobs.size() - plan.unserved.size();
        return {};
    } catch (const std::exception& error) {
        return QString("seed %1: %2; ").arg(seed).arg(error.what());
    }
}

} // namespace

/// Every plan here has also passed the checker, or the solve would have thrown.
class TrafficMixesTest : public QObject {
    Q_OBJECT

private slots:
    void noDepartureOnAWholeMinuteIsBetter() {
        QString faults;
        int compared = 0;
        for (int seed = 0; seed < randomCases(60); ++seed) {
            const RushDay day(Dice(seed, Shape::Spread));
            const double least = day.leastCost();
            const Plan plan =
                solve(*scenarioOf(day.csv()), {.timeLimitSeconds = 60, .iterations = 300, .threads = 1}).value();
            const double cost = plan.unserved.empty() ? plan.objective : INFINITY;
            // Beside a break, the breakpoints are only near.
            if (cost > (least * (day.breakOpens > 0 ? 1.01 : 1)) + 1e-6 ||
                (plan.unserved.empty() && plan.bound > least + 1e-6)) {
                faults += QString("seed %1: %2 against %3; ").arg(seed).arg(cost).arg(least);
            }
            compared += std::isfinite(least) ? 1 : 0;
        }
        QVERIFY2(faults.isEmpty(), qPrintable(faults));
        QVERIFY(compared > 30);
    }

    void trafficLongAfterTheShiftsChangesNothing() {
        int differing = 0;
        const int cases = randomCases(150);
        for (int seed = 0; seed < cases; ++seed) {
            const auto plain = randomShifts(seed, 3);
            const auto timed = withTraffic(*plain, {{"0", "1"}, {"1400", "0.5"}});
            const Optimum without = valueOf(*plain, solved(*plain, 500));
            const Optimum with = valueOf(*timed, solved(*timed, 500));
            const bool differs =
                with.unserved != without.unserved || std::abs(with.objective - without.objective) > 1e-3;
            differing += differs ? 1 : 0;
        }
        // Pauses by rule of thumb, and amounts of charge, may fall a little differently.
        QCOMPARE_LE(differing, cases / 50);
    }

    void everyMixOfRulesPassesTheCheck() {
        QString faults;
        size_t served = 0;
        for (int seed = 0; seed < randomCases(120); ++seed) {
            const auto plain = seed % 3 == 0 ? randomRules(seed, 7) : randomShifts(seed, 7);
            const auto rounds = seed % 5 == 4 ? withRandomPatterns(*plain, seed) : plain;
            faults += faultOfSolving(*withRandomTraffic(*rounds, seed, 25), seed, served);
        }
        QVERIFY2(faults.isEmpty(), qPrintable(faults));
        QVERIFY(served > 300);
    }

    void aPlanThatIsCarriedOverIsTimedInTheSameTraffic() {
        int compared = 0;
        for (int seed = 0; seed < randomCases(80); ++seed) {
            const auto scenario = withRandomTraffic(*randomShifts(seed, 6), seed, 25);
            const Plan plan = solved(*scenario, 100);
            const Plan carried = planning::carriedOver(*scenario, plan);
            if (!rules::consistency.isIn(*scenario)) {
                QCOMPARE(auditPlan(*scenario, carried).violations.size(), 0);
                QCOMPARE_LE(carried.objective, plan.objective + 1e-4);
                compared += static_cast<int>(plan.routes.size());
            }
        }
        QCOMPARE_GT(compared, 50);
    }

    void legalHoursHoldAtTheHoursThatAreDriven() {
        QString faults;
        size_t served = 0;
        size_t servedWithout = 0;
        for (int seed = 0; seed < randomCases(30); ++seed) {
            const auto plain = scenarioOf(legalHaul(seed));
            faults += faultOfSolving(*withRandomTraffic(*plain, seed, 200), seed, served);
            faults += faultOfSolving(*plain, seed, servedWithout);
        }
        QVERIFY2(faults.isEmpty(), qPrintable(faults));
        QCOMPARE_GT(served, servedWithout * 9 / 10);
    }
};

QTEST_GUILESS_MAIN(TrafficMixesTest)
#include "traffic_mixes_test.moc"
