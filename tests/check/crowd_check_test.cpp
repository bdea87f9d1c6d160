#include "check/crowd_figures.h"
#include "tests/support/scenarios.h"

#include <QTest>

using namespace routewright;
using namespace routewright::testing;

namespace {

constexpr EventKind start = EventKind::Start;
constexpr EventKind loading = EventKind::Load;
constexpr EventKind deliver = EventKind::Deliver;

/// Every limit is just met by plan().
Csv tightScenario() {
    return {.depots = "id,x,y,open,close\nD,10,0,10,10\nE,10,0,,\n",
            .customers = "id,x,y,demand,depots,pickup_x,pickup_y\nA,20,0,3,D,,\nX,6,0,3,,2,0\n",
            .drivers = "id,start_x,start_y,capacity,depot\nann,0,0,3,\nvan,,,3,D\n",
            .settings = "key,value\nmodel,crowd\n"};
}

Plan plan() {
    const std::vector<Event> events{{start, "ann", 0, 0},
                                    {EventKind::Pickup, "X", 2, 2},
                                    {deliver, "X", 6, 6},
                                    {loading, "D", 10, 10},
                                    {deliver, "A", 20, 20}};
    return {.status = Status::Feasible, .objective = 20, .routes = {{.driver = "ann", .events = events}}};
}

template <class Edit>
QString rulesBrokenBy(Edit edit) {
    Plan edited = plan();
    edit(edited.routes.front().events);
    return rulesBroken(tightScenario(), edited);
}

} // namespace

class CrowdCheckTest : public QObject {
    Q_OBJECT

private slots:
    void passesARouteAtItsLimitsAndFollowsItsLoad() {
        const auto scenario = scenarioOf(tightScenario());
        const Audit audit = auditPlan(*scenario, plan());
        QVERIFY(audit.violations.empty());
        std::vector<double> loads;
        for (const EventFigures& event : audit.routes.front().events) {
            loads.push_back(event.loads[weightKind].value);
        }
        QCOMPARE(loads, std::vector({0.0, 3.0, 0.0, 3.0, 0.0}));
        const auto [vans, occasional] = fleetSharesOf(*scenario, audit);
        QVERIFY(vans.routes == 0 && occasional.jobs == 2 && occasional.cost == Cost(20));
    }

    void findsEachFaultOfALoading() {
        using Events = std::vector<Event>;
        QCOMPARE(rulesBrokenBy([](Events& events) { events.erase(events.begin() + 3); }), "stock capacity");
        QCOMPARE(rulesBrokenBy([](Events& events) { events[3].at = "E"; }), "stock");
        QCOMPARE(rulesBrokenBy([](Events& events) { events.insert(events.begin() + 4, {loading, "E", 10, 10}); }),
                 "shape");
        QCOMPARE(rulesBrokenBy([](Events& events) { events[3].end = 11, events[4].start = events[4].end = 21; }),
                 "service");
        QVERIFY(rulesBrokenBy([](Events& events) { events[3].at = "A"; }).startsWith("unknown_id"));
        QVERIFY(rulesBrokenBy([](Events& events) { events[0].at = "D"; }).startsWith("shape"));
        QVERIFY(rulesBrokenBy([](Events& events) { std::swap(events[3], events[4]); }).contains("stock"));
        QVERIFY(rulesBrokenBy([](Events& events) { std::swap(events[2], events[3]); }).contains("capacity"));
    }

    void holdsALoadingToTheDepotsHoursAndTheLoadRule() {
        for (const char* hours : {"9,9", "11,11"}) {
            Csv csv = tightScenario();
            csv.depots.replace(csv.depots.find("10,10"), 5, hours);
            QCOMPARE(rulesBroken(csv, plan()), "depot_hours");
        }
        Csv csv = tightScenario();
        csv.settings += "load_rule,total\n";
        QCOMPARE(rulesBroken(csv, plan()), "capacity");
    }

    void letsNoVanLoadOnItsWay() {
        Plan other = plan();
        other.routes.front().events.resize(3);
        other.routes.push_back(
            {.driver = "van",
             .events = {
                 {start, "D", 10, 10}, {loading, "D", 10, 10}, {deliver, "A", 20, 20}, {EventKind::End, "D", 30, 30}}});
        other.objective = 26;
        Csv csv = tightScenario();
        csv.depots = "id,x,y\nD,10,0\n";
        QCOMPARE(rulesBroken(csv, other), "shape");
        std::erase_if(other.routes.back().events, [](const Event& event) { return event.kind == loading; });
        QCOMPARE(rulesBroken(csv, other), "");
    }
};

QTEST_APPLESS_MAIN(CrowdCheckTest)
#include "crowd_check_test.moc"
