#include "check/audit.h"
#include "routewright/export.h"
#include "tests/support/scenarios.h"

#include <QTemporaryDir>
#include <QTest>

using namespace routewright;
using namespace routewright::testing;
using enum EventKind;

namespace {

/// The legs are 30 to A, 40 on to B, and 50 back.
Csv weekWith(const std::string& settings) {
    return {.customers = "id,x,y,day,note\nA,30,0,1,=1+1\nB,30,40,1,\nA,30,0,2,\nB,30,40,2,\nB,30,40,3,\n",
            .drivers = "id,count\nvan,2\n",
            .settings = "key,value\nmodel,consistent\n" + settings};
}

/// A is served at 30 and 45, and B at 70, 85 and 50. The first driver has 3 distinct legs in 6, and the second 2 in 2.
Plan plan() {
    const auto round = [](const char* day, double leaves) {
        return Route{"van",
                     1,
                     day,
                     {{Start, "D", leaves, leaves},
                      {Deliver, "A", leaves + 30, leaves + 30},
                      {Deliver, "B", leaves + 70, leaves + 70},
                      {End, "D", leaves + 120, leaves + 120}}};
    };
    return {.status = Status::Feasible,
            .objective = 340,
            .routes = {round("1", 0),
                       round("2", 15),
                       {"van", 2, "3", {{Start, "D", 0, 0}, {Deliver, "B", 50, 50}, {End, "D", 100, 100}}}}};
}

} // namespace

class WeekCheckTest : public QObject {
    Q_OBJECT

private slots:
    void holdsEachLimitAtItsEdge() {
        QCOMPARE(
            rulesBroken(weekWith("max_arrival_spread,35\nmax_drivers_per_customer,2\nmax_route_novelty,1\n"), plan()),
            "");
        QCOMPARE(rulesBroken(weekWith("max_arrival_spread,34.9\n"), plan()), "arrival_spread");
        QCOMPARE(rulesBroken(weekWith("max_drivers_per_customer,1\n"), plan()), "drivers_per_customer");
        QCOMPARE(rulesBroken(weekWith("max_route_novelty,0.99\n"), plan()), "route_novelty");
        Plan alone = plan();
        alone.routes[2].unit = 1;
        QCOMPARE(rulesBroken(weekWith("max_route_novelty,0.5\n"), alone), "");
        QCOMPARE(rulesBroken(weekWith("max_route_novelty,0.49\n"), alone), "route_novelty");
    }

    void countsALegInEachDirection() {
        Plan back = plan();
        back.routes[1].events = {
            {Start, "D", 0, 0}, {Deliver, "B", 50, 50}, {Deliver, "A", 90, 90}, {End, "D", 120, 120}};
        QCOMPARE(auditPlan(*scenarioOf(weekWith("")), back).consistency.drivers.front().novelty(), 1);
    }

    void forbidsWaitingUnlessToldOtherwise() {
        Plan waits = plan();
        waits.routes[1].events.front() = {Start, "D", 0, 0};
        QCOMPARE(rulesBroken(weekWith(""), waits), "waiting");
        QCOMPARE(rulesBroken(weekWith("waiting,allowed\n"), waits), "");
    }

    void measuresAPlanOfAnyModel() {
        Csv csv = weekWith("");
        csv.settings.clear();
        const Audit audit = auditPlan(*scenarioOf(csv), plan());
        QVERIFY(audit.violations.empty());
        const auto text = [](const WeekMeasure& measure) {
            return QString("%1 %2 %3").arg(measure.worst).arg(measure.mean).arg(measure.worstCase);
        };
        QCOMPARE(text(audit.consistency.spread), "35 25 1");
        QCOMPARE(text(audit.consistency.faces), "2 1.5 1");
        QCOMPARE(text(audit.consistency.novelty), "1 0.75 1");
    }

    void exportsTheMeasures() {
        const QTemporaryDir folder;
        Plan priced = plan();
        priced.objectiveDaysAlone = 320;
        QVERIFY(exportPlan(*scenarioOf(weekWith("")), priced, folder.path().toStdString()).has_value());
        const Table table = readCsv(folder.filePath("consistency.csv").toStdString());
        QCOMPARE(columnOf(table, "kind"), "customer|customer|driver|driver");
        QCOMPARE(columnOf(table, "latest"), "00:45:00|01:25:00||");
        QCOMPARE(columnOf(table, "arrival_spread") + " " + columnOf(table, "drivers"), "15|35|| 1|2||");
        QCOMPARE(columnOf(table, "route_novelty"), "||0.5|1");
        QCOMPARE(columnOf(table, "note"), "=1+1|||");
        QCOMPARE(readPlan(folder.filePath("plan.json").toStdString()).value_or(Plan{}).objectiveDaysAlone, 320);
    }

    void refusesLimitsThatMeanNothing() {
        for (const char* setting : {"max_drivers_per_customer,0", "max_drivers_per_customer,1.5", "max_route_novelty,0",
                                    "max_route_novelty,80", "max_route_novelty,0.33", "max_arrival_spread,-1"}) {
            QCOMPARE(placesOf(load(weekWith(setting)).problems), "settings.csv:3:value");
        }
        for (const char* setting : {"max_drivers_per_customer,1", "max_route_novelty,0.34", "max_arrival_spread,0"}) {
            QCOMPARE(placesOf(load(weekWith(setting)).problems), "");
        }
    }
};

QTEST_APPLESS_MAIN(WeekCheckTest)
#include "week_check_test.moc"
