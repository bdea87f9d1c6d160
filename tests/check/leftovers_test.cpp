#include "tests/support/scenarios.h"

#include <QTest>

using namespace routewright;
using namespace routewright::testing;

namespace {

Leftover onlyLeftover(const Csv& csv) {
    const Plan plan = solved(*scenarioOf(csv));
    return plan.unserved.size() == 1 ? plan.unserved.front() : Leftover{.reason = "not exactly one leftover"};
}

} // namespace

class LeftoversTest : public QObject {
    Q_OBJECT

private slots:
    void saysWhyAJobIsImpossibleEvenAlone() {
        for (const auto& [csv, words] : std::initializer_list<std::pair<Csv, const char*>>{
                 {{.customers = "id,x,y,demand\nA,1,0,13", .drivers = "id,capacity\nvan,5\ntruck,10"}, "capacity by 3"},
                 {{.customers = "id,x,y,volume\nA,1,0,2.5", .drivers = "id,volume_capacity\nvan,2"},
                  "volume_capacity by 0.5"},
                 {{.customers = "id,x,y,skills\nA,1,0,crane"}, "skill \"crane\""},
                 {{.customers = "id,x,y,day\nA,1,0,Sun", .drivers = "id,days\nvan,Mon"}, "works on \"Sun\""},
                 {{.depots = "id,x,y\nD,0,0\nE,1,1",
                   .customers = "id,x,y,depots\nA,1,0,E",
                   .drivers = "id,depot\nvan,D"},
                  "based at \"E\""},
                 {{.customers = "id,x,y,latest\nA,30,0,8:10", .drivers = "id,shift_start\nvan,8:00"}, "latest to 8:30"},
                 {{.drivers = "id,shift_end\nvan,15"}, "5 min after the shift"},
                 {{.depots = "id,x,y,close\nD,0,0,15"}, "5 min after the depot closes"},
                 {{.drivers = "id,max_duration\nvan,15"}, "takes 20 min"},
                 {{.matrix = "from,to,distance\nD,A,1"}, R"(no road from "A" to "D")"},
                 {{.customers = "id,x,y,earliest\nA,10,0,40",
                   .settings = "key,value\nwaiting,forbidden\ndeparture,shift_start"},
                  "wait 30 min"},
             }) {
            const Leftover leftover = onlyLeftover(csv);
            QVERIFY2((leftover.reason + leftover.remedy).contains(words), (leftover.reason + leftover.remedy).c_str());
            QVERIFY(leftover.cause == Cause::ImpossibleAlone && leftover.outcome == Outcome::Unserved &&
                    !leftover.remedy.empty());
        }
    }

    void saysHowMuchRoomACrowdedOutJobLacks() {
        const Leftover leftover =
            onlyLeftover({.customers = "id,x,y,demand\nA,1,0,4\nB,2,0,4\nC,3,0,7", .drivers = "id,capacity\nvan,10"});
        QCOMPARE(leftover.id, "C");
        QVERIFY(leftover.cause == Cause::CrowdedOut);
        QVERIFY(leftover.reason.contains("needs 5 more capacity") && leftover.remedy.contains("Add a driver"));
    }

    void tellsAFullDayFromAFullVehicle() {
        const Leftover leftover = onlyLeftover({.customers = "id,x,y,latest\nA,10,0,15\nB,-12,0,15"});
        QCOMPARE(leftover.id, "B");
        QVERIFY(leftover.cause == Cause::CrowdedOut && leftover.reason.contains("timetables"));
    }

    void putsCarriersAndDeclinedJobsDownToCost() {
        const Leftover outsourced = onlyLeftover({.customers = "id,x,y,carrier_cost\nA,10,0,19"});
        QVERIFY(outsourced.outcome == Outcome::Outsourced && outsourced.cause == Cause::Cost &&
                outsourced.reason.contains("19"));
        const Leftover declined = onlyLeftover({.customers = "id,x,y,revenue\nA,10,0,19"});
        QVERIFY(declined.outcome == Outcome::Declined && declined.cause == Cause::Cost);
    }
};

QTEST_APPLESS_MAIN(LeftoversTest)
#include "leftovers_test.moc"
