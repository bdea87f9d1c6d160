#include "routewright/export.h"
#include "tests/support/scenarios.h"

#include <QTemporaryDir>
#include <QTest>

using namespace routewright;
using namespace routewright::testing;

class ExportsTest : public QObject {
    Q_OBJECT

    std::shared_ptr<const Scenario> scenario_ =
        scenarioOf({.customers = "id,name,x,y,demand,service,earliest,latest,phone,load\n"
                                 "007,=1+1,10,0,3,5,8:00,8:00,+32 2 555,dock 4\nB,\"<b>, "
                                 "\"\"x\"\"\",20,0,2,5,8:30,9:00,,\nC,,5,5,99,,,,123,\n",
                    .drivers = "id,capacity,fixed_cost,cost_per_distance,plate\nvan,10,15,0.5,1-ABC\n"});
    Plan plan_ = solved(*scenario_);

private slots:
    void writesEveryEventWithTheUsersOwnColumns() {
        const QTemporaryDir folder;
        const std::filesystem::path path = folder.filePath("new/plan").toStdString();
        QVERIFY(exportPlan(*scenario_, plan_, path));

        const Table stops = readCsv(path / "stops.csv");
        QCOMPARE(columnOf(stops, "id"), "D|007|B|D");
        QCOMPARE(columnOf(stops, "name"), "|=1+1|<b>, \"x\"|");
        QCOMPARE(columnOf(stops, "arrival"), "07:50:00|08:00:00|08:15:00|08:55:00");
        QCOMPARE(columnOf(stops, "wait"), "0|0|15|0");
        QCOMPARE(columnOf(stops, "start"), "07:50:00|08:00:00|08:30:00|08:55:00");
        QCOMPARE(columnOf(stops, "departure"), "07:50:00|08:05:00|08:35:00|08:55:00");
        QCOMPARE(columnOf(stops, "load"), "5|2|0|0");
        QCOMPARE(columnOf(stops, "phone"), "|+32 2 555||");
        QCOMPARE(columnOf(stops, "customers_load"), "|dock 4||");

        const Table routes = readCsv(path / "routes.csv");
        QCOMPARE(columnOf(routes, "distance") + ' ' + columnOf(routes, "cost") + ' ' + columnOf(routes, "plate"),
                 "40 35 1-ABC");
        const Table unserved = readCsv(path / "unserved.csv");
        QCOMPARE(columnOf(unserved, "id") + ' ' + columnOf(unserved, "cause") + ' ' + columnOf(unserved, "phone"),
                 "C impossible_alone 123");
        QCOMPARE(toJson(readPlan(path / "plan.json").value_or(Plan{})), toJson(plan_));
    }

    void refusesAPlanThatFailsItsCheck() {
        const QTemporaryDir folder;
        Plan broken = plan_;
        broken.routes.front().events[1].at = "nobody";
        QVERIFY(!exportPlan(*scenario_, broken, folder.path().toStdString()));
        QVERIFY(QDir(folder.path()).isEmpty());
    }

    void leavesNothingBehindWhenAWriteFails() {
        const QTemporaryDir folder;
        QVERIFY(QDir(folder.path()).mkdir("unserved.csv"));
        const auto written = exportPlan(*scenario_, plan_, folder.path().toStdString());
        QVERIFY(written.error_or(Problem{}).file.ends_with("unserved.csv"));
        QCOMPARE(QDir(folder.path()).entryList(QDir::Files | QDir::Hidden), QStringList());
    }

    void saysWhereAPlanFileIsWrong() {
        const QTemporaryDir folder;
        const std::filesystem::path file = folder.filePath("plan.json").toStdString();
        const auto errorFor = [&](std::string_view json) {
            writeFile(file, json);
            return readPlan(file).error_or(Problem{}).message;
        };
        QVERIFY(errorFor("{\n\"status\": }").contains("line 2"));
        QVERIFY(errorFor("[]").contains("status"));
        QCOMPARE(
            errorFor(
                R"({"status": "feasible", "objective": 1, "routes": [{"driver": "v", "events": [{"kind": "start", "start": "x"}]}]})"),
            "routes[0].events[0].start must be a number.");
        QCOMPARE(
            errorFor(R"({"status": "feasible", "objective": 1, "routes": [{"driver": 7, "day": 2, "events": []}]})"),
            "");
    }
};

QTEST_APPLESS_MAIN(ExportsTest)
#include "exports_test.moc"
