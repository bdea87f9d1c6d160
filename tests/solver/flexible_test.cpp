#include "check/audit.h"
#include "routewright/export.h"
#include "tests/support/scenarios.h"

#include <QTemporaryDir>
#include <QTest>

using namespace routewright;
using namespace routewright::testing;

namespace {

/// One van serves both only if B waits 30 minutes.
Csv twoCustomers(const std::string& curve, const std::string& settings = "") {
    return {.customers = "id,x,y,earliest,latest,revenue,required,phone,max_flex,flex_price\nA,10,0,60,60,20,yes,,,\n"
                         "B,40,0,60,60,20,yes,=1+1," +
                         curve + "\n",
            .drivers = "id,count,fixed_cost,cost_per_distance\nvan,2,50,1\n",
            .settings = "key,value\nmodel,flexible\n" + settings};
}

Plan oneRoute(std::optional<double> rate, double discount, double servesB = 90) {
    return {.status = Status::Feasible,
            .objective = 90 + discount,
            .routes = {{.driver = "van",
                        .events = {{EventKind::Start, "D", 50, 50},
                                   {EventKind::Deliver, "A", 60, 60},
                                   {EventKind::Deliver, "B", servesB, servesB, {}, rate},
                                   {EventKind::End, "D", servesB + 40, servesB + 40}}}}};
}

} // namespace

class FlexibleTest : public QObject {
    Q_OBJECT

private slots:
    void paysTheStepsPriceOnAllOfTheDelay_data() {
        QTest::addColumn<QString>("curve");
        QTest::addColumn<double>("objective");
        QTest::newRow("free") << "30,0" << 90.0;
        QTest::newRow("second step") << "10|40,0|6" << 93.0;
        QTest::newRow("a tie goes the operator's way") << "30|40,2|60" << 91.0;
        QTest::newRow("clocks and spaces") << "0:10 | 1h, 1 | 4.5" << 92.25;
        QTest::newRow("too short") << "29.9,0" << 160.0;
        QTest::newRow("too dear") << "10|40,0|150" << 160.0;
    }

    void paysTheStepsPriceOnAllOfTheDelay() {
        QFETCH(QString, curve);
        QFETCH(double, objective);
        const Plan plan = solved(*scenarioOf(twoCustomers(curve.toStdString())));
        QCOMPARE(plan.objective, objective);
        QCOMPARE(plan.withoutFlexibility.value_or(RigidPlan()).objective, 160);
    }

    void letsMaxFlexReplaceTheLateCost() {
        QCOMPARE(solved(*scenarioOf(twoCustomers(",", "late_cost_per_hour,2\n"))).objective, 91);
        QCOMPARE(solved(*scenarioOf(twoCustomers("40,1", "late_cost_per_hour,200\n"))).objective, 90.5);
        // B may not be late at that price, so A is.
        QCOMPARE(orderOf(solved(*scenarioOf(twoCustomers("20,0", "late_cost_per_hour,2\n"))).routes.at(0)), "D B A D");
    }

    void countsTheJobsThatOnlyFlexibilityServes() {
        Csv csv = twoCustomers("40,6");
        csv.drivers = "id\nvan\n";
        const Plan plan = solved(*scenarioOf(csv));
        QVERIFY(plan.unserved.empty());
        QCOMPARE(plan.withoutFlexibility.value_or(RigidPlan()).unserved, 1);
    }

    void saysWhenFlexibilityIsTooShort() {
        Csv csv = twoCustomers("15,1");
        csv.drivers = "id,shift_start\nvan,45\n";
        const Leftover leftover = solved(*scenarioOf(csv)).unserved.at(0);
        QVERIFY2(leftover.reason.contains("10 min after the window closes with all of max_flex"),
                 leftover.reason.c_str());
        QVERIFY2(leftover.remedy.contains("Move latest to 1:10"), leftover.remedy.c_str());
    }

    void refusesCurvesThatAreNotConvex() {
        for (const auto& [curve, column] : {std::pair{"10|40,0", "flex_price"},
                                            {"40,", "flex_price"},
                                            {"40|10,0|6", "max_flex"},
                                            {"10|40,6|2", "flex_price"},
                                            {"10|soon,0|6", "max_flex"},
                                            {"10,-1", "flex_price"}}) {
            QCOMPARE(placesOf(load(twoCustomers(curve)).problems), QString("customers.csv:3:") + column);
        }
        QCOMPARE(placesOf(load(twoCustomers(",6")).problems, Severity::Warning), "customers.csv:3:flex_price");
    }

    void offersDiscountsInAnyModel() {
        Csv csv = twoCustomers("10|30|50,0|6|12");
        const double objective = solved(*scenarioOf(csv)).objective;
        csv.settings.clear();
        const Plan plan = solved(*scenarioOf(csv));
        QCOMPARE(plan.objective, objective);
        QCOMPARE(plan.withoutFlexibility.value_or(RigidPlan()).objective, 160);
        QVERIFY(objective < 160);
    }

    void checksThatEachDelayIsTheBestResponse() {
        const Csv csv = twoCustomers("10|30|50,0|6|12");
        QCOMPARE(rulesBroken(csv, oneRoute(6, 3)), "");
        QCOMPARE(rulesBroken(csv, oneRoute(9, 4.5)), "");
        QCOMPARE(rulesBroken(csv, oneRoute(12, 6)), "");
        QCOMPARE(rulesBroken(csv, oneRoute(5.9, 2.95)), "offer");
        QCOMPARE(rulesBroken(csv, oneRoute(13, 6.5)), "offer");
        QCOMPARE(rulesBroken(csv, oneRoute(-1, 0)), "offer");
        QCOMPARE(rulesBroken(csv, oneRoute(6, 3.1, 91)), "offer");
        QCOMPARE(rulesBroken(csv, oneRoute(6, 2)), "objective");
        QCOMPARE(rulesBroken(csv, oneRoute({}, 10.2, 111)), "window");
        Plan plan = oneRoute(6, 3);
        plan.routes[0].events[1].offeredRate = 1;
        QCOMPARE(rulesBroken(csv, plan), "offer");
    }

    void pricesAPlanThatNamesNoRates() {
        const Csv csv = twoCustomers("10|30|50,0|6|12");
        QCOMPARE(rulesBroken(csv, oneRoute({}, 3)), "");
        QCOMPARE(rulesBroken(csv, oneRoute({}, 0)), "objective");
        // Rounded times may fall on either side of a step's end.
        QCOMPARE(rulesBroken(csv, oneRoute({}, 3, 90.01)) + rulesBroken(csv, oneRoute({}, 6, 90.01)), "");
        QCOMPARE(rulesBroken(csv, oneRoute({}, 3, 90.1)), "objective");
    }

    void exportsOffersAndReadsThemBack() {
        const auto scenario = scenarioOf(twoCustomers("10|40,0|6"));
        const Plan plan = solve(*scenario, {.method = "gbd", .threads = 1}).value_or(Plan{});
        const QTemporaryDir scratch;
        const std::filesystem::path folder = scratch.path().toStdString();
        QVERIFY(exportPlan(*scenario, plan, folder).has_value());
        const Table offers = readCsv(folder / "offers.csv");
        QStringList cells;
        for (const char* heading : {"id", "rate", "flexibility", "discount", "share_of_fee", "gain", "phone"}) {
            cells << columnOf(offers, heading);
        }
        QCOMPARE(cells.join(' '), "B 6 30 3 0.15 1 =1+1");
        const std::string json = toJson(plan);
        QVERIFY(json.contains("offered_rate") && json.contains("without_flexibility") &&
                json.contains("bounds_by_iteration"));
        QCOMPARE(toJson(readPlan(folder / "plan.json").value_or(Plan{})), json);
    }

    void keepsThePlanWithoutFlexibilityOnAnEarlyStop() {
        const std::stop_source stop;
        const auto onPlan = [&](const Plan& plan) {
            QVERIFY(!plan.bound);
            stop.request_stop();
        };
        const auto scenario = scenarioOf(twoCustomers("10|40,0|6"));
        const Plan plan =
            solve(*scenario, {.iterations = 800, .threads = 1}, stop.get_token(), onPlan).value_or(Plan{});
        QVERIFY(plan.routes.size() == 2 && plan.unserved.empty() && !plan.withoutFlexibility);
    }

    void savesVansInTheSample() {
        const Plan plan = solved(*loadScenario(sourcePath("resources/samples/belgian-appointments")).scenario, 6000);
        const RigidPlan rigid = plan.withoutFlexibility.value_or(RigidPlan());
        QVERIFY(rigid.unserved == 0 && std::ssize(plan.routes) + 2 <= rigid.routes && plan.objective < rigid.objective);
    }
};

QTEST_APPLESS_MAIN(FlexibleTest)
#include "flexible_test.moc"
