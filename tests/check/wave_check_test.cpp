#include "check/wave_figures.h"
#include "tests/support/scenarios.h"

#include <QTest>

using namespace routewright;
using namespace routewright::testing;

namespace {

/// Every limit is just met by plan().
Csv tightScenario() {
    return {.customers = "id,x,y,demand,service,ordered_at\nA,4,0,2,2,10:00\nB,0,9,1,0,10:01\nC,0,-3,2,0,10:10\n",
            .drivers = "id,count,capacity,back_at\nrider,1,2,10:05\n",
            .settings = "key,value\nmodel,dispatch\nfirst_wave,10:00\nwave_interval,10\npreparation,5\n"
                        "max_delivery_time,9\nthird_party_weight,3\npostponing,never\n"};
}

Route trip(const std::string& driver, double leaves, const std::string& order, double ride, double service = 0) {
    const double back = leaves + ride + service + ride;
    return {.driver = driver,
            .events = {{EventKind::Start, "D", leaves, leaves},
                       {EventKind::Deliver, order, leaves + ride, leaves + ride + service},
                       {EventKind::End, "D", back, back}}};
}

Plan plan() {
    return {.status = Status::Feasible,
            .objective = 4 + 9 + 3 + (3 * 6),
            .routes = {trip("rider", 605, "A", 4, 2), trip("rider", 615, "B", 9), trip("third_party", 615, "C", 3)}};
}

} // namespace

class WaveCheckTest : public QObject {
    Q_OBJECT

private slots:
    void passesAPlanAtItsLimitsAndCountsItsRiders() {
        const auto scenario = scenarioOf(tightScenario());
        const Audit audit = auditPlan(*scenario, plan());
        QVERIFY(audit.violations.empty());
        QCOMPARE(audit.costs.deliveryTimes.value, 16);
        QCOMPARE(audit.costs.thirdParty.value, 18);
        const std::vector<WaveFigures> waves = wavesOf(*scenario, plan(), audit);
        QCOMPARE(waves.size(), 2U);
        const WaveFigures& last = waves.back();
        QCOMPARE((std::vector{last.orders, last.available, last.stillOut, last.sent, last.hired}),
                 (std::vector{2, 1, 0, 1, 1}));
        const DeliveryFigures all = deliveriesOf(*scenario, plan(), audit);
        QCOMPARE((std::vector{all.within(0.5), all.within(1), all.mean()}), (std::vector{4.0, 9.0, 16.0 / 3}));
    }

    void doesNotWaitForAnAbsentRider() {
        Csv csv = tightScenario();
        csv.drivers = "id,count,capacity,back_at,absent_units\nrider,2,2,10:05|11:00,2\n";
        const auto scenario = scenarioOf(csv);
        const WaveFigures last = wavesOf(*scenario, plan(), auditPlan(*scenario, plan())).back();
        QCOMPARE((std::vector{last.available, last.stillOut}), (std::vector{1, 0}));
    }

    void findsEachLimitOnceItIsTightened() {
        struct Case {
            std::string Csv::* table;
            std::string from;
            std::string to;
            QString rules;
        };
        for (const Case& example : std::initializer_list<Case>{
                 {&Csv::customers, "10:01", "10:00", "wave delivery_time objective"},
                 {&Csv::customers, "10:10", "10:11", "wave"},
                 {&Csv::customers, "2,2,10:00", "2,2,9:00", ""},
                 {&Csv::customers, "-3,2", "-3,3", "capacity"},
                 {&Csv::drivers, "10:05", "10:06", "fleet"},
                 {&Csv::settings, "preparation,5", "preparation,4", "wave wave delivery_time wave objective"},
                 {&Csv::settings, "time,9", "time,8.9", "delivery_time"},
                 {&Csv::settings, "weight,3", "weight,4", "objective"},
                 {&Csv::settings, "weight,3", "weight,", "unknown_id objective"},
             }) {
            Csv csv = tightScenario();
            std::string& text = csv.*example.table;
            text.replace(text.find(example.from), example.from.size(), example.to);
            QCOMPARE(rulesBroken(csv, plan()), example.rules);
        }
    }

    void letsNoRiderLeaveBeforeBeingBackButAnyNumberBeHired() {
        Plan twice = plan();
        twice.routes.back().driver = "rider";
        twice.objective = 16;
        QCOMPARE(rulesBroken(tightScenario(), twice), "fleet");
        Plan hired = plan();
        hired.routes[1].driver = "third_party";
        hired.objective += 3 * 18;
        QCOMPARE(rulesBroken(tightScenario(), hired), "");
    }
};

QTEST_APPLESS_MAIN(WaveCheckTest)
#include "wave_check_test.moc"
