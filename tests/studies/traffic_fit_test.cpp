#include "check/audit.h"
#include "domain/wording.h"
#include "io/exports/plan_tables.h"
#include "planning/traffic_edits.h"
#include "studies/traffic_fit.h"
#include "tests/support/dice.h"
#include "travel/speed_curve.h"

#include <QTest>

using namespace routewright;
using namespace routewright::testing;

namespace {

/// Planned at the usual speed, and driven at half of it from 8:00 to 10:00. The times are to the minute.
Table daysInARush() {
    const SpeedCurve truth(std::to_array<SpeedCurve::Change>({{{}, 1}, {Duration(480), 0.5}, {Duration(600), 1}}),
                           Duration(minutesPerDay));
    Dice dice(1, Shape::Spread);
    Table table("stops.csv", {"Route", "Arrival", "Departure", "Actual arrival", "Actual departure"});
    for (int route = 0; route < 30; ++route) {
        Duration planned(dice.between(400, 440));
        Duration actual = planned;
        for (int stop = 0; stop < 12; ++stop) {
            const Duration service(5);
            table.addRow({std::to_string(route), clockText(planned), clockText(planned + service), clockText(actual),
                          clockText(actual + service)});
            const Duration leg(dice.between(5, 35));
            planned += service + leg;
            actual = Duration(std::round(truth.arrival(actual + service, leg).value));
        }
    }
    return table;
}

} // namespace

class TrafficFitTest : public QObject {
    Q_OBJECT

private slots:
    void findsTheRushInLegsThatSpanItsEdges() {
        Problems problems;
        Table days = daysInARush();
        days.setCell(5, 3, "23:00");
        const TrafficFit fit = fitTraffic(std::array{days}, problems).value_or(TrafficFit{Table("", {})});
        QCOMPARE(fit.legs, 329);
        QCOMPARE(fit.leftOut, 1);
        QCOMPARE_LT(fit.errorAfter, fit.errorBefore / 5);
        const planning::TrafficCurve curve = planning::curvesIn(fit.table).at(0);
        for (const auto& [hour, factor] : {std::pair{7, 1.0}, {8, 0.5}, {9, 0.5}, {10, 1}, {11, 1}}) {
            QCOMPARE_LT(std::abs(curve.factorAt(hour * 60) - factor), 0.03);
        }
    }

    void aPlanThatWasKeptToTheMinuteGivesItsOwnTrafficBack() {
        Csv csv{.customers = "id,x,y,zone\n", .traffic = "from_time,speed_factor\n0:00,0.8\n"};
        for (int job = 1; job <= 25; ++job) {
            csv.customers += line({"C" + std::to_string(job), std::to_string(8 * job), "0", "North"});
        }
        const auto scenario = scenarioOf(csv);
        const Plan plan = solved(*scenario, 50);
        Table stops = stopsTable(*scenario, plan, auditPlan(*scenario, plan));
        for (const std::string name : {"arrival", "departure"}) {
            const auto source = static_cast<int>(std::ranges::find(stops.header(), name) - stops.header().begin());
            const int column = stops.addColumn("actual_" + name, "");
            for (int row = 0; row < stops.rowCount(); ++row) {
                stops.setCell(row, column, stops.cell(row, source));
            }
        }
        Problems problems;
        const Table fitted = fitTraffic(std::array{stops}, problems).value_or(TrafficFit{stops}).table;
        QCOMPARE(columnOf(fitted, "speed_factor"), "0.8|0.8");
        QCOMPARE(columnOf(fitted, "zone"), "|north");
    }

    void whatCannotBeFittedIsNamed() {
        Problems problems;
        Table days = daysInARush();
        days.setCell(0, 4, "815");
        QVERIFY(!fitTraffic(std::array{days, Table("other.csv", {"arrival", "departure", "arrived"})}, problems));
        QCOMPARE(placesOf(problems), "stops.csv:2:Actual departure other.csv:1:actual_departure");
        problems.clear();
        QVERIFY(!fitTraffic(std::array{days.withoutRows()}, problems) && hasErrors(problems));
    }

    void anEditKeepsTheChangesBesideIt() {
        planning::TrafficCurve curve{.factors = {{0, 1}, {440, 0.4}, {550, 1}}};
        curve.set(480, 510, 0.6);
        QVERIFY(curve.factors == (std::map<double, double>{{0, 1}, {440, 0.4}, {480, 0.6}, {510, 0.4}, {550, 1}}));
        curve.set(420, 570, 1);
        curve.set(1410, 1440, 0.5);
        QVERIFY(curve.factors == (std::map<double, double>{{0, 1}, {1410, 0.5}}));
        QVERIFY(planning::curvesIn(planning::tableOf(std::array{curve})) == std::vector{curve});
    }
};

QTEST_GUILESS_MAIN(TrafficFitTest)
#include "traffic_fit_test.moc"
