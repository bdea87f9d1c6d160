#include "routewright/check.h"
#include "routewright/export.h"
#include "tests/support/scenarios.h"

#include <QTest>

#include <functional>

using namespace routewright;
using namespace routewright::testing;
using enum EventKind;

namespace {

/// Every limit is met exactly by plan(), so the least tightening must break a rule.
Csv tightScenario() {
    return {.depots = "id,x,y,open,close\nD,0,0,60,160\nE,50,50,,\n",
            .customers =
                "id,x,y,demand,volume,collect,service,earliest,latest,skills,depots,pickup_x,pickup_y,pickup_latest,"
                "carrier_cost,revenue,day\n"
                "A,10,0,4,3,6,5,80,80,cold,D,,,,,,Mon\nB,40,0,2,1,,5,,115,,,20,0,95,,30,Mon\nC,9,9,,,,,,,,,,,,7,,Mon\n",
            .drivers = "id,depot,capacity,volume_capacity,skills,shift_start,shift_end,max_duration,days,fixed_cost,"
                       "cost_per_distance,cost_per_hour,cost_per_stop\n"
                       "van,D,8,3,cold,60,160,100,Mon,11,2,60,3\n",
            .settings = "key,value\nmax_leg,20\ndeparture,shift_start\n"};
}

constexpr double objective = 11 + (2 * 80) + (80 + 10) + (3 * 2) + 7 - 30;

Plan plan() {
    return {.status = Status::Feasible,
            .objective = objective,
            .routes = {{"van",
                        1,
                        "Mon",
                        {{Start, "D", 60, 60},
                         {Deliver, "A", 80, 85},
                         {Pickup, "B", 95, 95},
                         {Deliver, "B", 115, 120},
                         {End, "D", 160, 160}}}},
            .unserved = {{.id = "C", .day = "Mon", .outcome = Outcome::Outsourced}}};
}

} // namespace

class CheckTest : public QObject {
    Q_OBJECT

private slots:
    void acceptsAPlanAtEveryLimit() {
        QCOMPARE(rulesBroken(tightScenario(), plan()), "");
        QCOMPARE(check(*scenarioOf(tightScenario()), plan()).objective, objective);
    }

    void findsEachTightenedLimit() {
        struct Case {
            std::string Csv::* table;
            std::string_view from;
            std::string_view to;
            const char* rules;
        };
        for (const Case& example : std::initializer_list<Case>{
                 {&Csv::drivers, "D,8,3", "D,7.99,3", "capacity"},
                 {&Csv::drivers, "D,8,3", "D,8,2.99", "volume_capacity"},
                 {&Csv::drivers, "cold", "warm", "skills"},
                 {&Csv::drivers, "60,160,100", "61,160,100", "shift"},
                 {&Csv::drivers, "60,160,100", "60,159,100", "shift"},
                 {&Csv::drivers, "60,160,100", "60,160,99", "max_duration"},
                 {&Csv::drivers, "Mon", "Tue", "days"},
                 {&Csv::drivers, "van,D", "van,E", "shape shape stock"},
                 {&Csv::depots, "60,160", "61,160", "depot_hours"},
                 {&Csv::depots, "60,160", "60,159", "depot_hours"},
                 {&Csv::customers, "80,80", "81,81", "window"},
                 {&Csv::customers, "80,80", "79,79", "window"},
                 {&Csv::customers, "20,0,95", "20,0,94", "window"},
                 {&Csv::customers, "cold,D", "cold,E", "stock"},
                 {&Csv::customers, ",7,,Mon", ",,,Mon", "carrier objective"},
                 {&Csv::settings, "max_leg,20", "max_leg,19.9", "max_leg"},
                 {&Csv::settings, "max_leg,20", "waiting,forbidden", "waiting"},
                 {&Csv::settings, "max_leg,20", "load_rule,total", "capacity volume_capacity"},
                 {&Csv::settings, "max_leg,20", "max_work,99", "max_work"},
             }) {
            Csv csv = tightScenario();
            std::string& text = csv.*example.table;
            text.replace(text.find(example.from), example.from.size(), example.to);
            QCOMPARE(rulesBroken(csv, plan()), example.rules);
        }
    }

    void findsEachFaultInAPlan() {
        using Events = std::vector<Event>;
        const auto after = [](const std::function<void(Plan&, Events&)>& change) {
            Plan changed = plan();
            change(changed, changed.routes.front().events);
            return rulesBroken(tightScenario(), changed).remove(" objective");
        };
        QCOMPARE(after([](Plan& p, Events&) { p.objective += 0.1; }), "objective");
        QCOMPARE(after([](Plan& p, Events&) { p.status = Status::Optimal; }), "bound");
        QCOMPARE(after([](Plan& p, Events&) { p.bound = objective + 1; }), "bound");
        QCOMPARE(after([](Plan& p, Events&) { p.unserved.clear(); }), "coverage");
        QCOMPARE(after([](Plan& p, Events&) { p.unserved.front().outcome = Outcome::Declined; }), "required");
        QCOMPARE(after([](Plan& p, Events&) { p.routes.front().unit = 2; }), "fleet");
        QCOMPARE(after([](Plan& p, Events&) { p.routes.push_back(p.routes.front()); }), "fleet coverage coverage");
        QCOMPARE(after([](Plan& p, Events&) { p.routes.front().driver = "bus"; }), "unknown_id");
        QCOMPARE(after([](Plan&, Events& e) { e.front() = {Start, "D", 65, 65}; }), "departure");
        QCOMPARE(after([](Plan&, Events& e) { e[2] = {Pickup, "B", 94, 94}; }), "travel_time");
        QCOMPARE(after([](Plan&, Events& e) { e[1].end = 84; }), "service");
        QCOMPARE(after([](Plan&, Events& e) { e[1].start = NAN; }), "shape");
        QCOMPARE(after([](Plan&, Events& e) { e.pop_back(); }), "shape");
        QCOMPARE(after([](Plan&, Events& e) { e.erase(e.begin() + 2); }), "pickup max_leg");
        QCOMPARE(after([](Plan&, Events& e) { e.clear(); }), "shape coverage coverage");
    }

    void findsALegWithNoRoad() {
        const Plan there{.status = Status::Feasible,
                         .objective = 5,
                         .routes = {{"van", 1, "", {{Start, "D"}, {Deliver, "A", 5, 5}, {End, "D", 5, 5}}}}};
        QCOMPARE(rulesBroken({.matrix = "from,to,distance\nD,A,5\n"}, there), "no_road");
        QCOMPARE(rulesBroken({.matrix = "from,to,distance\nD,A,5\nA,D,0\n"}, there), "");
    }

    void agreesWithPlansFromExhaustiveSearch() {
        for (int number = 1; number <= 6; ++number) {
            const auto folder = sourcePath("tests/data/standard-" + std::to_string(number));
            const Plan known = readPlan(folder / "plan.json").value_or(Plan{});
            const Verdict verdict = check(*loadScenario(folder).scenario, known);
            QVERIFY(verdict.violations.empty());
            QCOMPARE(verdict.objective, known.objective);
        }
    }
};

QTEST_APPLESS_MAIN(CheckTest)
#include "check_test.moc"
