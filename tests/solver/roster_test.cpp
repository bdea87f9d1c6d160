#include "planning/draft.h"
#include "planning/replan.h"
#include "routewright/check.h"
#include "tests/support/dice.h"
#include "tests/support/scenarios.h"

#include <QTest>

using namespace routewright;
using namespace routewright::testing;
using enum EventKind;

namespace {

/// Each job is 800 minutes out, so its route ends at 26:40 at the earliest.
Csv twoLongDays(const std::string& first, const std::string& second, const std::string& model = "standard") {
    return {.customers = "id,x,y,day\nA,800,0," + first + "\nB,-800,0," + second + "\n",
            .settings = "key,value\nmodel," + model + (model == "longhaul" ? "\nmax_work,14:00\n" : "\n")};
}

Plan planOfOneVan(const std::string& first, const std::string& second, double secondLeaves = 0) {
    const auto routeTo = [](const std::string& job, const std::string& day, double at) {
        return Route{"van",
                     1,
                     day,
                     {{Start, "D", at, at}, {Deliver, job, at + 800, at + 800}, {End, "D", at + 1600, at + 1600}}};
    };
    return {.status = Status::Feasible,
            .objective = 3200,
            .routes = {routeTo("B", second, secondLeaves), routeTo("A", first, 0)}};
}

std::expected<Plan, Problems> attempt(const Csv& csv, const std::string& method = "exact") {
    const auto scenario = scenarioOf(csv);
    // Progress is checked too, and throws if it breaks a rule.
    return solve(*scenario, {.method = method, .timeLimitSeconds = 3600, .iterations = 50, .threads = 1}, {},
                 [](const Plan& /*plan*/) {});
}

QString departuresOf(const Plan& plan) {
    QStringList entries;
    for (const Route& route : plan.routes) {
        entries << QString("%1 %2#%3 %4")
                       .arg(route.day.c_str(), route.driver.c_str())
                       .arg(route.unit)
                       .arg(route.events.front().start);
    }
    return entries.join(", ");
}

} // namespace

class RosterTest : public QObject {
    Q_OBJECT

private slots:
    void findsADriverOnTwoRoutesAtOnce() {
        for (const auto& [first, second, rules] : {std::tuple{"2027-01-11", "2027-01-12", "fleet"},
                                                   {"2026-12-31", "2027-01-01", "fleet"},
                                                   {"2027-01-11", "2027-01-13", ""},
                                                   {"20270131", "20270201", "fleet"},
                                                   {"Mon", "Tue", "fleet"},
                                                   {"Mon", "Wed", ""},
                                                   {"9", "10", "fleet"},
                                                   {"1", "3", ""},
                                                   {"Day 1", "Day 2", "fleet"}}) {
            QCOMPARE(rulesBroken(twoLongDays(first, second), planOfOneVan(first, second)), rules);
        }
        QCOMPARE(rulesBroken(twoLongDays("1", "2"), planOfOneVan("1", "2", 159.9)), "fleet");
        QCOMPARE(rulesBroken(twoLongDays("1", "2"), planOfOneVan("1", "2", 160)), "");
    }

    void refusesWhatOneDriverCannotDoInAnyModel() {
        for (const char* model : {"standard", "longhaul", "consistent", "crowd", "flexible"}) {
            Csv csv = twoLongDays("Mon", "Tue", model);
            csv.customers = "id,x,y,day,latest,max_flex,flex_price\nA,800,0,Mon,,,\nB,-800,0,Tue,810,5,1\n";
            for (const char* method : {"search", "exact"}) {
                const auto refused = attempt(csv, method);
                QVERIFY2(!refused, model);
                QCOMPARE(placesOf(refused.error()), "drivers.csv:2:shift_end");
                QVERIFY(refused.error().front().remedy.starts_with("Set shift_end to 24:00"));
            }
            csv.drivers = "id,shift_end\nvan,24:00\n";
            QCOMPARE(attempt(csv).value().status, Status::Partial);
        }
    }

    void sendsAnAlikeDriverAndKeepsTheProof() {
        for (const char* model : {"standard", "longhaul", "consistent", "crowd", "flexible"}) {
            Csv csv = twoLongDays("Mon", "Tue", model);
            csv.drivers = "id,count,absent_units,days\nvan,2,2,\nspare,1,,Mon\nother,1,,Tue\n";
            const Plan plan = attempt(csv).value();
            QCOMPARE(plan.status, Status::Optimal);
            QCOMPARE(plan.objective, 3200);
            QVERIFY2(plan.routes.at(0).driver != plan.routes.at(1).driver, model);
        }
    }

    void leavesLaterWhereThatCostsNothing() {
        Csv csv = twoLongDays("Mon", "Tue");
        const Plan plan = attempt(csv).value();
        QCOMPARE(departuresOf(plan), "Mon van#1 0, Tue van#1 160");
        QCOMPARE(plan.status, Status::Optimal);
        csv.settings += "departure,shift_start\n";
        QVERIFY(!attempt(csv));
    }

    /// With its layover the truck is back at 12:40 on Tuesday, and would reach B on Wednesday.
    void putsNoJobOffToAnotherDate() { QVERIFY(!attempt(twoLongDays("2027-01-11", "2027-01-12", "longhaul"))); }

    void keepsPinsAndACustomersDriver() {
        Csv csv{.customers = "id,x,y,day,pin_driver\nA,800,0,Mon,van #1\nA,800,0,Tue,van #1\n",
                .drivers = "id,count\nvan,2\n"};
        QCOMPARE(departuresOf(attempt(csv).value()), "Mon van#1 0, Tue van#1 160");
        csv.customers = "id,x,y,day\nA,800,0,Mon\nA,800,0,Tue\n";
        QCOMPARE(departuresOf(attempt(csv).value()), "Mon van#1 0, Tue van#2 0");
        csv.settings = "key,value\nmodel,consistent\nmax_drivers_per_customer,1\n";
        QCOMPARE(departuresOf(attempt(csv).value()), "Mon van#1 0, Tue van#1 160");
        csv.settings += "max_arrival_spread,60\n";
        QVERIFY(!attempt(csv));
    }

    void sendsNoRiderWhoIsStillOutAfterMidnight() {
        const Plan plan = attempt({.customers = "id,x,y,day,ordered_at\nA,20,0,Mon,23:45\nB,5,0,Tue,0:00\n",
                                   .drivers = "id,count\nrider,2\n",
                                   .settings = "key,value\nmodel,dispatch\n"},
                                  "search")
                              .value();
        QCOMPARE(departuresOf(plan), "Mon rider#1 1425, Tue rider#2 0");
    }

    void keepsALaterDepartureUnderNewData() {
        Csv csv = twoLongDays("Mon", "Tue");
        const Plan plan = attempt(csv).value();
        csv.customers = "id,x,y,day\nA,850,0,Mon\nB,-800,0,Tue\n";
        const Plan carried = planning::carriedOver(*scenarioOf(csv), plan);
        QCOMPARE(departuresOf(carried), "Mon van#1 0, Tue van#1 260");
        QCOMPARE(rulesBroken(csv, carried), "");
    }

    /// As a plan that the released program saved may be.
    void replansFromAPlanThatBooksADriverTwice() {
        Csv csv = twoLongDays("Mon", "Tue");
        csv.drivers = "id,count\nvan,2\n";
        csv.settings += "departure,shift_start\n";
        const auto scenario = scenarioOf(csv);
        for (const bool keepsOrder : {false, true}) {
            const Plan plan =
                planning::solveFrom(*scenario, {.from = planOfOneVan("Mon", "Tue"), .keepsOrder = keepsOrder},
                                    {.method = "search", .iterations = 50})
                    .value();
            QVERIFY(plan.unserved.empty());
            QVERIFY(plan.routes.at(0).unit != plan.routes.at(1).unit);
        }
    }

    /// With as many drivers as jobs, there is always one to spare.
    void plansRandomWeeksOfNightRoutes() {
        int refused = 0;
        for (int seed = 0; seed < randomCases(60); ++seed) {
            Dice dice(seed, Shape::Spread);
            Csv csv{.customers = "id,x,y,day,earliest,latest,demand\n"};
            for (int job = 0; job < 6; ++job) {
                const int opens = dice.between(600, 2000);
                csv.customers += line({"C" + std::to_string(job), dice.number(0, 600), "0", dice.number(1, 4),
                                       std::to_string(opens), dice.number(opens, opens + 400), "1"});
            }
            csv.drivers = "id,count,capacity\nvan,6,2\n";
            QCOMPARE(attempt(csv).value().status, Status::Optimal);
            csv.drivers = "id,count,capacity\nvan,2,2\n";
            refused += attempt(csv, "search") ? 0 : 1;
        }
        QVERIFY(refused > 0 && refused < randomCases(60) / 2);
    }
};

QTEST_APPLESS_MAIN(RosterTest)
#include "roster_test.moc"
