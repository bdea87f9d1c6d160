#include "api/load_tables.h"
#include "check/audit.h"
#include "domain/wording.h"
#include "io/exports/plan_json.h"
#include "io/exports/week_tables.h"
#include "planning/absence.h"
#include "planning/likeness.h"
#include "planning/pinning.h"
#include "planning/replan.h"
#include "planning/visits.h"
#include "routewright/export.h"
#include "studies/catalogue.h"
#include "studies/sweep.h"
#include "tests/support/dice.h"

#include <QTest>

#include <algorithm>

using namespace routewright;
using namespace routewright::planning;
using namespace routewright::testing;

namespace {

const SolveOptions quick{.method = "search", .iterations = 400, .threads = 1};

const Csv twiceAWeek{.customers =
                         "id,x,y,demand,day_patterns,phone\nA,10,0,1,Mon+Thu|Tue+Fri,111\nB,-10,0,1,Mon+Thu,222\n",
                     .drivers = "id,count,capacity,shift_start\nvan,2,1,8:00\n",
                     .settings = "key,value\nmax_drivers_per_customer,1\n"};

QString daysOf(const Draft& draft, int job) {
    return QString::fromStdString(patternText(draft.scenario(), draft.daysOf(job)));
}

Table exported(Table (*make)(const Scenario&, const Plan&, const Audit&), const Scenario& scenario, const Plan& plan) {
    return make(scenario, plan, auditPlan(scenario, plan));
}

void editAtRandom(Draft& draft, Dice& dice) {
    const Scenario& scenario = draft.scenario();
    const int job = dice.between(0, static_cast<int>(scenario.jobs.size()) - 1);
    const int visit = scenario.jobsOfRow(job).at(dice.between(0, static_cast<int>(scenario.jobsOfRow(job).size()) - 1));
    if (dice.chance(0.3)) {
        draft.remove({&job, 1});
    } else if (dice.chance(0.3) && !draft.isPlaced(job)) {
        placeBest(draft, job);
    } else if (visit == job || !draft.dutyOf(visit)) {
        const int row = dice.between(0, static_cast<int>(scenario.drivers.size()) - 1);
        moveVisit(draft, {job}, {.duty = {scenario.jobs[visit].day, 0, row, 1}, .isOfWeek = dice.chance(0.5)});
    }
}

} // namespace

class RoundsTest : public QObject {
    Q_OBJECT

private slots:
    void aMovedVisitTakesItsPatternAlong() {
        const auto scenario = scenarioOf(twiceAWeek);
        Draft draft(*scenario, {}, Draft::Times::Redo);
        moveVisit(draft, {0}, {{0, 0, 0, 1}});
        QCOMPARE(daysOf(draft, 0), "Mon+Thu");
        moveVisit(draft, {0}, {{1, 0, 0, 2}});
        QCOMPARE(daysOf(draft, 0), "Tue+Fri");
        QVERIFY(placeBest(draft, 1) && draft.keepsRules());
        QCOMPARE(draft.plan().status, Status::Feasible);
        draft.remove(std::array{1});
        QCOMPARE(auditPlan(*scenario, draft.plan()).violations.at(0).rule, "day_patterns");
        draft.mend();
        QCOMPARE(daysOf(draft, 1), "");
        QCOMPARE(draft.plan().unserved.size(), 1);
    }

    void pinsAreWrittenForEachDay() {
        const auto scenario = scenarioOf(twiceAWeek);
        Draft draft(*scenario, {}, Draft::Times::Redo);
        moveVisit(draft, {0}, {{1, 0, 0, 2}});
        const auto columnIn = [](const TableSet& tables, const char* name) {
            return columnOf(*tables.find(TableKind::Customers), name);
        };
        QCOMPARE(columnIn(withDaysPinned(draft, std::array{0}), "pin_days"), "Tue+Fri|");
        const auto locked = loadTables(withRouteLocked(draft, {1, 0, 0, 2}, {})).scenario;
        QCOMPARE(columnIn(locked->tables, "pin_driver"), "Tue=van #2|");
        QCOMPARE(columnIn(locked->tables, "pin_position"), "Tue=1|");
        const Draft resolved(*locked, solved(*locked), Draft::Times::Keep);
        QCOMPARE(daysOf(resolved, 0), "Tue+Fri");
        QCOMPARE(columnIn(withJobsUnpinned(resolved, locked->jobsOfRow(0)), "pin_driver"), "|");
    }

    void anAbsentDriverGetsTheirVisitsBack() {
        const auto scenario = scenarioOf(twiceAWeek);
        const Plan plan = solved(*scenario);
        Draft draft(*scenario, {}, Draft::Times::Redo);
        giveBack(draft, 0, 1, plan);
        giveBack(draft, 0, 2, plan);
        QVERIFY(draft.keepsRules() && draft.isPlaced(0) && draft.isPlaced(1));
    }

    /// A re-plan that fails the check would throw.
    void anyEditCanBeShownAndPlannedFrom() {
        const std::array<Replan, 3> ways{{{}, {.mostMoves = 1}, {.keepsOrder = true}}};
        for (int seed = 0; seed < randomCases(45); ++seed) {
            const auto week = withRandomPatterns(*(seed % 2 == 0 ? randomRules(seed, 6) : randomShifts(seed, 6)), seed);
            const auto scenario = seed % 4 == 0 ? withRandomHabits(*week, seed) : week;
            Draft draft(*scenario, solved(*scenario, 200), Draft::Times::Keep);
            Dice dice(seed, Shape::Spread);
            for (int edit = 0; edit < 4; ++edit) {
                editAtRandom(draft, dice);
                QVERIFY2(isWellFormed(auditPlan(*scenario, draft.plan())), QByteArray::number(seed).constData());
            }
            Replan replan = ways.at(seed % 3);
            replan.from = draft.plan();
            QVERIFY(check(*scenario, solveFrom(*scenario, replan, quick).value()).violations.empty());
        }
    }

    void nextWeekIsLikeThisOne() {
        const Csv first{.customers = "id,customer,x,y,demand,day\n1,east,10,0,1,2027-01-11\n2,east,10,0,1,2027-01-14\n"
                                     "3,west,-10,0,1,2027-01-11\n",
                        .drivers = "id,count,capacity,shift_start\nvan,3,1,8:00\n",
                        .settings = "key,value\nmax_drivers_per_customer,1\nmax_arrival_spread,20\n"};
        Plan earlier = parsePlan(toJson(solved(*scenarioOf(first))), "plan.json").value();
        for (Route& route : earlier.routes) {
            route.unit = route.events.at(1).customer == "east" ? 3 : 1;
        }
        Csv second = first;
        second.customers = "id,customer,x,y,demand,day,earliest\n7,east,10,0,1,2027-01-18,\n8,east,10,0,1,2027-01-22,\n"
                           "9,west,-10,0,1,2027-01-18,12:00\n10,north,0,9,1,2027-01-18,\n";
        const auto scenario = scenarioOf(second);
        const Likeness like = likenessTo(*scenario, earlier).value();
        const Table& table = *like.filled.scenario->tables.find(TableKind::Customers);
        QCOMPARE(columnOf(table, "usual_driver"), "van #3|van #3|van #1|");
        QCOMPARE(columnOf(table, "usual_days"), "Mon+Thu|Mon+Thu|Mon|");
        QCOMPARE(columnOf(table, "usual_time"), "8:10|8:10||");
        QCOMPARE(like.assumedPrice, Cost(40));
        const Plan plan = like.withoutAssumedPrices(solveFrom(*like.priced.scenario, {like.start}, quick).value());
        QVERIFY(check(*scenario, plan).violations.empty() && plan.unserved.empty());
        const Table changes = exported(changesTable, *like.filled.scenario, plan);
        QCOMPARE(columnOf(changes, "change"), "day");
        QCOMPARE(columnOf(changes, "planned"), "2027-01-18+2027-01-22");
        QVERIFY(!likenessTo(*scenarioOf({}), earlier));
    }

    void thePlannersOwnHabitsAndPricesStay() {
        Csv csv = twiceAWeek;
        const Plan earlier = solved(*scenarioOf(csv));
        csv.customers = "id,x,y,day_patterns,usual_driver\nA,10,0,Mon+Thu|Tue+Fri,van\n";
        csv.settings += "driver_change_cost,3\nday_change_cost,0\n";
        const Likeness like = likenessTo(*scenarioOf(csv), earlier).value();
        QCOMPARE(columnOf(*like.priced.scenario->tables.find(TableKind::Customers), "usual_driver"), "van");
        QVERIFY(!like.assumedPrice);
    }

    void exportsTheMasterScheduleAndThePromises() {
        Csv csv = twiceAWeek;
        csv.customers = "id,x,y,day_patterns,latest,phone\nA,10,0,Mon+Thu,8:20,111\nB,40,0,Thu,,222\n";
        const auto scenario = scenarioOf(csv);
        const Plan plan = solved(*scenario);
        const Table master = exported(masterScheduleTable, *scenario, plan);
        QCOMPARE(columnOf(master, "id"), "A|B");
        QCOMPARE(columnOf(master, "Mon"), "08:10:00|");
        QCOMPARE(columnOf(master, "Thu"), "08:10:00|08:40:00");
        const Table promises = exported(promisesTable, *scenario, plan);
        QCOMPARE(columnOf(promises, "days"), "Mon+Thu|Thu");
        QCOMPARE(columnOf(promises, "promised_from"), "07:45:00|08:15:00");
        QCOMPARE(columnOf(promises, "promised_until"), "08:20:00|09:15:00");
        QCOMPARE(columnOf(promises, "phone"), "111|222");
    }

    void aLooserLimitIsNeverDearer() {
        const auto scenario = loadScenario(sourcePath("tests/data/laundry")).scenario;
        const std::vector<studies::Study> all = studies::studiesFor(*scenario);
        const auto study = std::ranges::find(all, "consistency", &studies::Study::name);
        QVERIFY(study != all.end());
        // So few iterations that luck alone would put the points out of order.
        studies::Sweep sweep(scenario, study->axes, {.method = "search", .iterations = 150, .threads = 1});
        std::vector<double> costs;
        for (int index = 0; index < sweep.size(); ++index) {
            const studies::Point point = sweep.solvePoint(index, {}).value().value_or(studies::Point());
            QVERIFY(point.scenario && check(*point.scenario, point.plan).violations.empty());
            costs.insert(costs.end(), point.plan.unserved.empty() ? 1 : 0, point.objective);
        }
        QVERIFY(costs.size() > 3 && std::ranges::is_sorted(costs) && costs.front() < costs.back());
    }
};

QTEST_APPLESS_MAIN(RoundsTest)
#include "rounds_test.moc"
