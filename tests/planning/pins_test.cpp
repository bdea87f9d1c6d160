#include "api/load_tables.h"
#include "check/audit.h"
#include "planning/absence.h"
#include "planning/pinning.h"
#include "planning/placing.h"
#include "planning/replan.h"
#include "tests/support/random_models.h"
#include "tests/support/random_scenario.h"

#include <QTest>

#include <random>
#include <ranges>

using namespace routewright;
using namespace routewright::planning;
using namespace routewright::testing;

namespace {

auto unservedIn(const Plan& plan) {
    return std::ranges::count(plan.unserved, Outcome::Unserved, &Leftover::outcome);
}

/// Moves a random job to a random driver, unless that breaks a rule.
void shake(Draft& draft, std::mt19937& random) {
    const Scenario& scenario = draft.scenario();
    const auto job = static_cast<int>(random() % scenario.jobs.size());
    const auto row = static_cast<int>(random() % scenario.drivers.size());
    const int unit = 1 + static_cast<int>(random() % std::clamp(scenario.drivers[row].count, 1, 3));
    Target target{{scenario.jobs[job].day, waveOf(scenario, scenario.jobs[job]), row, unit}};
    target.spot = random() % 2 == 0 ? Target::Spot::Last : Target::Spot::Best;
    Draft trial = draft;
    move(trial, {job}, target);
    if (check(scenario, trial.plan()).violations.empty()) {
        draft = trial;
    }
}

/// A random mix of pins and locks that the draft keeps.
std::shared_ptr<const Scenario> pinnedLike(const Draft& draft, std::mt19937& random) {
    std::vector<int> jobs;
    for (int job = 0; job < std::ssize(draft.scenario().jobs); ++job) {
        if (random() % 3 == 0) {
            jobs.push_back(job);
        }
    }
    std::shared_ptr<const Scenario> scenario = loadTables(withJobsPinned(draft, jobs)).scenario;
    for (const Duty& duty : draft.duties()) {
        const std::span<const Call> calls = draft.callsOf(duty);
        if (const auto kind = random() % 4; kind < 2 && !draft.scenario().drivers[duty.row].isThirdParty) {
            const std::optional<Call> last = kind == 0 ? std::optional(calls[random() % calls.size()]) : std::nullopt;
            scenario =
                loadTables(withRouteLocked(Draft(*scenario, draft.plan(), Draft::Times::Keep), duty, last)).scenario;
        }
    }
    return scenario;
}

/// Without the checker: each pinned job has the driver that it had, and each locked stop its place.
bool keepsPins(const Scenario& scenario, const Plan& original, const Plan& plan) {
    const Draft before(scenario, original, Draft::Times::Keep);
    const Draft after(scenario, plan, Draft::Times::Keep);
    return std::ranges::all_of(std::views::iota(0, static_cast<int>(scenario.jobs.size())), [&](int job) {
        const std::optional<Pin>& pin = scenario.jobs[job].pin;
        const std::optional<Duty> duty = after.dutyOf(job);
        if (!pin || !duty) {
            return !pin || (pin->driver == Pin::carrier && after.outcomeOf(job) == Outcome::Outsourced);
        }
        const std::span<const Call> calls = after.callsOf(*duty);
        const std::span<const Call> old = before.callsOf(*duty);
        const int locked = std::max(pin->position, pin->pickupPosition);
        return duty->row == pin->driver && (pin->unit == 0 || duty == before.dutyOf(job)) &&
               std::ranges::equal(calls | std::views::take(locked), old | std::views::take(locked)) &&
               (!pin->closesRoute || calls.size() == old.size());
    });
}

const Csv pair{.customers = "id,x,y,pin_driver,pin_position\nA,10,0,van #2,\nB,20,0,van #2,1\nC,15,0,,\n",
               .drivers = "id,count\nvan,2\n"};

} // namespace

class PinsTest : public QObject {
    Q_OBJECT

private slots:
    void pinsHoldBySearchAndByProof_data() { addRowPerModel(); }

    void pinsHoldBySearchAndByProof() {
        QFETCH(const int, model);
        int proofs = 0;
        for (int seed = 1; seed <= randomCases(12); ++seed) {
            const QByteArray label = "seed " + QByteArray::number(seed);
            std::mt19937 random(seed);
            const auto free = scenarioOf(randomOf(static_cast<ModelKind>(model), seed, 6));
            Draft draft(*free, solved(*free, 300), Draft::Times::Keep);
            for (int step = 0; step < 20; ++step) {
                shake(draft, random);
            }
            const auto scenario = pinnedLike(draft, random);
            const Plan byHand = carriedOver(*scenario, draft.plan());
            QVERIFY2(check(*scenario, byHand).violations.empty(), label);

            const Plan exact =
                solve(*scenario, {.method = "exact", .threads = 1, .policy = model == 5 ? "myopic" : ""}).value();
            const Plan replanned =
                solveFrom(*scenario, {byHand}, {.method = "search", .iterations = 300, .threads = 1}).value();
            for (const Plan& plan : {solved(*scenario), exact, replanned}) {
                QVERIFY2(keepsPins(*scenario, byHand, plan), label);
            }
            if (!exact.bound ||
                std::ranges::none_of(scenario->jobs, [](const Job& job) { return job.pin.has_value(); })) {
                continue;
            }
            ++proofs;
            QVERIFY2(exact.boundNote.contains("pins"), label);
            Draft rival(*scenario, byHand, Draft::Times::Keep);
            for (int step = 0; step < 40; ++step, shake(rival, random)) {
                const Plan plan = step == 0 ? replanned : rival.plan();
                QVERIFY2(std::pair(unservedIn(exact), exact.bound.value_or(0) - 1e-3) <=
                             std::pair(unservedIn(plan), plan.objective),
                         label);
            }
        }
        QVERIFY(proofs >= 2);
    }

    void aLockedStopComesFirstAtAPrice() {
        const Plan plan = solved(
            *scenarioOf({.customers = "id,x,y,pin_driver,pin_position\nA,10,0,van,2\nB,20,0,van,1\nC,30,0,,\n"}));
        QCOMPARE(orderOf(plan.routes.at(0)), "D B A C D");
        QCOMPARE(plan.objective, 80);
    }

    void theCheckerFindsEachBrokenPin() {
        const auto scenario = scenarioOf(pair);
        const Draft good(*scenario, solved(*scenario), Draft::Times::Keep);
        QCOMPARE(rulesBroken(pair, good.plan()), "");
        for (const auto& [job, target] :
             {std::pair{0, Target{{.unit = 1}}}, {1, Target{{.unit = 2}, Target::Spot::Last}}}) {
            Draft bad = good;
            move(bad, {job}, target);
            QCOMPARE(rulesBroken(pair, bad.plan()), "pin");
        }
    }

    void badPinsAreRefusedByCell() {
        const Csv csv{
            .customers =
                "id,x,y,pin_driver,pin_position\nA,1,0,truck,\nB,2,0,,1\nC,3,0,van,1\nE,4,0,van,1\nF,5,0,carrier,\n"};
        QCOMPARE(placesOf(load(csv).problems), "customers.csv:2:pin_driver customers.csv:3:pin_position "
                                               "customers.csv:5:pin_position customers.csv:6:pin_driver");
    }

    void anAbsentDriverGetsNoRoute() {
        const auto scenario = scenarioOf(pair);
        const auto without = loadTables(withDriverAbsent(*scenario, 0, 1)).scenario;
        QVERIFY(without->jobs[0].pin.has_value());
        QCOMPARE(solved(*without).routes.at(0).unit, 2);
        const auto other = loadTables(withDriverAbsent(*scenario, 0, 2)).scenario;
        QCOMPARE(solved(*other).routes.at(0).unit, 1);
        QCOMPARE(solved(*other).status, Status::Feasible);
    }

    void pinsRestWhileTheirDriverIsAbsent() {
        const auto scenario =
            scenarioOf({.customers = "id,x,y,pin_driver,pin_position,pin_closed\n"
                                     "A,10,0,van #2,2,yes\nB,20,0,van #2,1,yes\nC,0,5,van #1,,\nE,0,9,,,\n",
                        .drivers = "id,count\nvan,2\n"});
        const LoadResult absent = loadTables(withDriverAbsent(*scenario, 0, 2));
        QCOMPARE(placesOf(absent.problems, Severity::Warning), "customers.csv:2:pin_driver");
        QVERIFY(!absent.scenario->jobs[0].pin && absent.scenario->jobs[2].pin);
        const Plan covered = solved(*absent.scenario);
        QVERIFY(covered.unserved.empty() && covered.routes.size() == 1);

        // Unpinning other jobs leaves the resting lock alone.
        const auto unpinned =
            loadTables(withJobsUnpinned(Draft(*absent.scenario, covered, Draft::Times::Keep), std::array{2, 3}))
                .scenario;
        QCOMPARE(columnOf(*unpinned->tables.find(TableKind::Customers), "pin_closed"), "yes|yes||");

        const auto back = loadTables(withDriverBack(*unpinned, 0, 2)).scenario;
        Draft draft(*back, covered, Draft::Times::Redo);
        giveBack(draft, 0, 2, {});
        QCOMPARE(orderOf(draft.plan().routes.at(1)), "D B A D");
        QVERIFY(check(*back, draft.plan()).violations.empty());
    }
};

QTEST_GUILESS_MAIN(PinsTest)
#include "pins_test.moc"
