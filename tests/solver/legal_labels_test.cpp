#include "domain/wording.h"
#include "planning/route_timer.h"
#include "solver/route_evaluator.h"
#include "solver/shift/schedule_book.h"
#include "tests/support/dice.h"
#include "tests/support/log_by_ticks.h"
#include "tests/support/scenarios.h"

#include <QTest>

using namespace routewright;
using namespace routewright::testing;

namespace {

struct Kind {
    std::string rule;
    bool hasLayovers = false;
    bool isElectric = false;
    int tick = 15;
};

std::string ticks(Dice& dice, const Kind& kind, int least, int most) {
    return std::to_string(kind.tick * dice.between(least / kind.tick, most / kind.tick));
}

std::string oneTruck(Dice& dice, const Kind& kind, int side) {
    const int battery = dice.between(side * 5 / 4, side * 5 / 2);
    const auto ifElectric = [&](const std::string& cell) { return kind.isElectric ? cell : ""; };
    return "id,fixed_cost,cost_per_distance,layover_cost,cost_per_duty_hour,shift_start,shift_end,hours_used,"
           "returns,battery,consumption,start_charge,min_charge\n" +
           line({"truck", "100", "10", dice.number(20, 150), kind.hasLayovers ? "" : dice.sometimes(0.5, "12"), "360",
                 kind.hasLayovers ? "4320" : "1380",
                 kind.rule == "none" ? "" : dice.sometimes(0.2, dice.number(35, 50) + ":00"),
                 dice.chance(0.15) ? "no" : "yes", ifElectric(std::to_string(battery)), ifElectric("1"),
                 ifElectric(dice.sometimes(0.5, dice.number(battery / 2, battery) + " kWh")),
                 ifElectric(dice.sometimes(0.3, "1 kWh"))});
}

/// One truck on a grid of streets. A block takes a tick and a kWh.
Csv oneRoute(unsigned seed, const Kind& kind) {
    Dice dice(seed, Shape::Spread);
    const int jobs = dice.between(2, kind.hasLayovers ? 3 : 5);
    const int side = (kind.hasLayovers ? 450 : 120) / kind.tick;
    Csv csv{.customers = "id,x,y,service,earliest,latest,opening_hours\n", .matrix = "from,to,distance,duration\n"};
    std::vector<std::tuple<std::string, int, int>> places{{"D", side / 2, side / 2}};
    const auto addPlace = [&](const std::string& id) {
        places.emplace_back(id, dice.between(0, side), dice.between(0, side));
        return id + ",0," + std::to_string(places.size());
    };
    const int pace = kind.hasLayovers ? 900 : 480 / jobs;
    for (int job = 0; job < jobs; ++job) {
        const int opens = std::stoi(ticks(dice, kind, 360 + (job * pace), 420 + ((job + 1) * pace)));
        const bool isDated = dice.chance(0.45);
        const std::string closes = std::to_string(opens + std::stoi(ticks(dice, kind, 0, 240)));
        csv.customers += line({addPlace("C" + std::to_string(job)), ticks(dice, kind, 0, 120),
                               isDated ? std::to_string(opens) : "", isDated ? closes : "",
                               isDated || !kind.hasLayovers
                                   ? ""
                                   : dice.sometimes(0.6, dice.chance(0.5) ? "8:00-14:00" : "7:00-9:00|15:00-16:00")});
    }
    csv.rechargers = kind.isElectric ? "id,x,y,power,price\n" : "";
    for (int recharger = 0; kind.isElectric && recharger < 2; ++recharger) {
        csv.rechargers +=
            line({addPlace("R" + std::to_string(recharger)), std::to_string(dice.between(1, 4) * 60 / kind.tick),
                  dice.sometimes(0.6, dice.number(0, 6))});
    }
    for (const auto& [from, x, y] : places) {
        for (const auto& [to, east, north] : places) {
            const int blocks = std::max(1, std::abs(x - east) + std::abs(y - north));
            csv.matrix +=
                from == to ? "" : line({from, to, std::to_string(blocks), std::to_string(blocks * kind.tick)});
        }
    }
    csv.drivers = oneTruck(dice, kind, side);
    csv.settings = "key,value\nhours_rule," + kind.rule + "\nlayovers," + (kind.hasLayovers ? "allowed" : "forbidden") +
                   "\n" + dice.sometimes(0.2, "departure,shift_start\n");
    return csv;
}

std::string mixedTruck(Dice& dice, int row, int side, bool hasLayovers, bool isByThePaper) {
    const bool hasLunch = !hasLayovers && dice.chance(0.4);
    const bool hasRests = dice.chance(0.2);
    const bool isElectric = dice.chance(0.6);
    const std::array rules{"us", "eu", "eu", hasLayovers ? "us" : "none"};
    return line({"truck" + std::to_string(row), "4", dice.number(8, 25), "200", "1", dice.sometimes(0.4, "20"),
                 dice.sometimes(0.2, hasLayovers ? "3000" : "660"), dice.sometimes(0.4, "3"),
                 isByThePaper ? "" : rules.at(dice.between(0, 3)), hasLunch || hasRests ? dice.number(10, 65) : "",
                 hasLunch ? "660" : "", hasLunch ? dice.number(690, 840) : "", hasRests ? dice.number(150, 300) : "",
                 isElectric ? dice.number(side * 2 / 3, side * 3 / 2) : "", isElectric ? "1" : "",
                 dice.sometimes(0.3, "10%"), dice.sometimes(0.3, std::to_string(side / 2)),
                 dice.chance(0.2) ? "no" : ""});
}

/// Every rule is drawn on its own, on a plane and with times that are no whole minutes.
Csv mixedFleet(unsigned seed, int jobs = 16) {
    Dice dice(seed, Shape::Spread);
    const bool hasLayovers = dice.chance(0.5);
    const bool isByThePaper = hasLayovers && dice.chance(0.15);
    const int side = hasLayovers ? 700 : 150;
    Csv csv{.depots = "id,x,y,reload_time\n" +
                      line({"D", std::to_string(side / 2), std::to_string(side / 2), dice.number(0, 40)}),
            .customers = "id,x,y,demand,service,setup,earliest,latest,opening_hours,release\n",
            .drivers =
                "id,count,capacity,fixed_cost,cost_per_distance,cost_per_duty_hour,max_duration,max_trips,hours_rule,"
                "break_duration,break_earliest,break_latest,break_after,battery,consumption,min_charge,charge_power,"
                "returns\n",
            .rechargers = "id,x,y,power,price,plugs\n"};
    const double setups = dice.usage();
    const double releases = dice.usage() / 2;
    const double hours = dice.usage();
    for (int job = 0; job < jobs; ++job) {
        const int opens = dice.between(360, hasLayovers ? 3500 : 900);
        const bool isDated = dice.chance(0.4);
        csv.customers +=
            line({"C" + std::to_string(job), dice.number(0, side), dice.number(0, side), dice.number(1, 5),
                  dice.number(0, 70), dice.sometimes(setups, "7"), isDated ? std::to_string(opens) : "",
                  isDated ? std::to_string(opens + dice.between(30, 300)) : "",
                  dice.sometimes(isDated ? 0 : hours, "7:00-11:00|13:00-17:00"), dice.sometimes(releases, "400")});
    }
    const double plugs = dice.chance(0.3) ? 1 : 0;
    for (int recharger = 0; recharger < 8; ++recharger) {
        csv.rechargers += line({"R" + std::to_string(recharger), dice.number(0, side), dice.number(0, side),
                                dice.number(side / 4, side), dice.sometimes(0.7, "0." + dice.number(1, 9)),
                                dice.sometimes(plugs, "1")});
    }
    for (int row = 0; row < 2; ++row) {
        csv.drivers += mixedTruck(dice, row, side, hasLayovers, isByThePaper);
    }
    csv.settings = std::string("key,value\nlayovers,") + (hasLayovers ? "allowed\n" : "forbidden\n") +
                   (isByThePaper ? "max_work,12:00\nmin_layover,10:00\nmax_layover,14:00\n" : "");
    csv.settings += dice.chance(0.2) ? "charging,full\n" : "charging,partial\n";
    csv.settings += dice.sometimes(0.2, "late_cost_per_hour,40\n");
    csv.settings += dice.sometimes(0.15, "departure,shift_start\n");
    return csv;
}

} // namespace

Q_DECLARE_METATYPE(Kind)

class LegalLabelsTest : public QObject {
    Q_OBJECT

private slots:
    void aRouteCostsNoMoreThanTheBestLogByTicks_data() {
        QTest::addColumn<Kind>("kind");
        QTest::addColumn<int>("cases");
        QTest::newRow("a day in the US") << Kind{"us"} << 150;
        QTest::newRow("a day in the EU") << Kind{"eu"} << 150;
        QTest::newRow("a haul in the US") << Kind{"us", true, false, 30} << 80;
        QTest::newRow("a haul in the EU") << Kind{"eu", true} << 30;
        QTest::newRow("charging") << Kind{"none", false, true} << 200;
        QTest::newRow("an electric day in the EU") << Kind{"eu", false, true} << 40;
        QTest::newRow("an electric haul in the US") << Kind{"us", true, true, 30} << 15;
        QTest::newRow("an electric haul in the EU") << Kind{"eu", true, true, 30} << 15;
    }

    /// The labels may do better, between the ticks. The checker then has the last word.
    void aRouteCostsNoMoreThanTheBestLogByTicks() {
        QFETCH(const Kind, kind);
        QFETCH(const int, cases);
        QString faults;
        int drivable = 0;
        for (int seed = 0; seed < randomCases(cases); ++seed) {
            const auto scenario = scenarioOf(oneRoute(seed, kind));
            std::vector<planning::Call> calls(scenario->jobs.size());
            std::ranges::transform(std::views::iota(0, static_cast<int>(calls.size())), calls.begin(),
                                   [](int job) { return planning::Call{job}; });
            const planning::TimedRoute timed = planning::timeRoute(*scenario, {.unit = 1}, calls);
            const std::optional<double> best = cheapestLogByTicks(*scenario, kind.tick);
            drivable += best ? 1 : 0;
            const bool isOnTicks = !kind.isElectric && timed.keepsRules;
            if (best ? !timed.keepsRules || timed.cost.value > *best + 1e-4 ||
                           (isOnTicks && timed.cost.value < *best - 1e-4)
                     : isOnTicks) {
                faults += QString("seed %1: %2 against %3; ")
                              .arg(seed)
                              .arg(timed.keepsRules ? timed.cost.value : -1)
                              .arg(best.value_or(-1));
            }
        }
        QVERIFY2(faults.isEmpty(), qPrintable(faults));
        QVERIFY2(drivable >= cases / 4, qPrintable(QString::number(drivable)));
    }

    /// The search goes by the labels' own cost, and a plan by the timetable.
    void whatTheSearchAcceptsHasATimetableAtNoMoreCost() {
        QString faults;
        int accepted = 0;
        for (int seed = 0; seed < randomCases(150); ++seed) {
            const auto scenario = scenarioOf(mixedFleet(seed));
            const solver::Formulation formulation(*scenario);
            shift::ScheduleBook book(formulation);
            shift::Scheduler scheduler = book.newScheduler();
            Dice dice(seed, Shape::Spread);
            for (int route = 0; route < 40 && formulation.callCount() > 5; ++route) {
                std::vector<int> calls(dice.between(1, 5));
                std::ranges::iota(calls, dice.between(0, formulation.callCount() - 5));
                std::ranges::stable_sort(calls, {}, [&](int call) { return formulation.hardWindowAt(call).earliest; });
                const int type = route % static_cast<int>(formulation.instance().types.size());
                const Cost quick = scheduler.costOf({.type = type, .calls = calls, .choosesReloads = true});
                accepted += quick.isLimited() ? 1 : 0;
                if (quick.isLimited() &&
                    book.scheduleOf(type, calls, shift::Request::Care::Tidy)->cost > quick + Cost(1e-4)) {
                    faults += QString("seed %1, route %2; ").arg(seed).arg(route);
                }
            }
        }
        QVERIFY2(faults.isEmpty(), qPrintable(faults));
        QVERIFY(accepted > 1000);
    }

    /// The proof leaves out or eases what it does not know, and must never come out above a plan.
    void noBoundIsAboveAPlan() {
        int bounds = 0;
        for (int seed = 0; seed < randomCases(80); ++seed) {
            const auto scenario = scenarioOf(mixedFleet(seed, 4));
            const Plan found = solved(*scenario, 100);
            const Plan proven = solve(*scenario, {.method = "exact", .iterations = 10, .threads = 1}).value();
            if (proven.bound && found.unserved.size() == proven.unserved.size()) {
                QVERIFY2(*proven.bound <= found.objective + 1e-4, qPrintable(QString::number(seed)));
                ++bounds;
            }
        }
        QVERIFY(bounds >= 10);
    }

    /// A solve throws unless its plan passes the checker.
    void mixesOfAllRulesPassTheCheck() {
        QString faults;
        int served = 0;
        for (int seed = 0; seed < randomCases(120); ++seed) {
            const auto scenario = scenarioOf(mixedFleet(seed));
            try {
                served += static_cast<int>(scenario->jobs.size() - solved(*scenario, 30).unserved.size());
            } catch (const std::exception& error) {
                faults += QString("seed %1: %2; ").arg(seed).arg(error.what());
            }
        }
        QVERIFY2(faults.isEmpty(), qPrintable(faults));
        QVERIFY(served > 1200);
    }
};

QTEST_APPLESS_MAIN(LegalLabelsTest)
#include "legal_labels_test.moc"
