#include "check/haul_figures.h"
#include "routewright/check.h"
#include "solver/scheduling/events.h"
#include "solver/scheduling/label_evaluator.h"
#include "solver/scheduling/schedule_book.h"
#include "solver/scheduling/trimming.h"
#include "tests/support/dice.h"
#include "tests/support/tick_by_tick.h"

#include <QTest>

#include <numeric>

using namespace routewright;
using namespace routewright::scheduling;
using namespace routewright::testing;

namespace {

/// The first driver, and the jobs in the order of their rows.
struct OneRoute {
    std::shared_ptr<const Scenario> scenario;
    Formulation formulation{*scenario};
    Trucks trucks{formulation};
    Scheduler scheduler{trucks};
    search::Tour tour{.stops = std::vector<int>(formulation.instance().stops.size())};

    explicit OneRoute(const Csv& csv) : scenario(scenarioOf(csv)) {
        std::iota(tour.stops.begin(), tour.stops.end(), 0);
    }

    [[nodiscard]] Schedule schedule(Care care = Care::Full) { return scheduler(0, tour.stops, care); }

    [[nodiscard]] Plan plan() const {
        ScheduleBook book(trucks);
        std::ignore = book.tourCost(tour);
        return buildPlan(formulation, {.tours = {tour}}, [&](const search::Tour& own) { return book.tripOf(own); });
    }

    [[nodiscard]] Duration parked() const {
        const Plan made = plan();
        return parkedOn(*scenario, made.routes.at(0), auditPlan(*scenario, made).routes.at(0));
    }

    /// Each event with its start and end in hours.
    [[nodiscard]] QString log() const {
        QStringList entries;
        for (const Plan made = plan(); const Event& event : made.routes.at(0).events) {
            entries << QString("%1 %2-%3")
                           .arg(event.at.empty() ? "rest" : event.at.c_str())
                           .arg(event.start / 60)
                           .arg(event.end / 60);
        }
        return entries.join(", ");
    }
};

double hours(Duration duration) {
    return std::round(duration.value * 100 / minutesPerHour) / 100;
}

constexpr const char* papersRule = "key,value\nmodel,longhaul\nmax_work,14:00\n";
constexpr const char* papersSettings = "key,value\nmodel,longhaul\nmax_work,14:00\nwaiting,forbidden\n";
constexpr const char* papersTruck = "id,battery,consumption,fixed_cost,cost_per_distance\nev,200,1,300,1\n";
constexpr const char* papersRecharger = "id,x,y,power\nA,0,0,33.333333333333\n";

} // namespace

class SchedulerTest : public QObject {
    Q_OBJECT

private slots:
    void agreesWithTryingEveryMinute() {
        QString faults;
        std::map<QString, int> seen;
        for (int seed = 0; seed < randomCases(1000); ++seed) {
            OneRoute route(randomHaulRoute(seed, 2 + (seed % 3)));
            if (route.tour.stops.size() != route.scenario->jobs.size()) {
                continue;
            }
            std::vector<Call> calls;
            std::ranges::transform(route.tour.stops, std::back_inserter(calls), [](int job) { return Call{job}; });
            const double truth = cheapestByTicks(*route.scenario, route.scenario->drivers[0], calls).value_or(INFINITY);
            const Schedule full = route.schedule();
            const Schedule quick = route.schedule(Care::Quick);
            const auto isTruth = [&](Cost cost) { return cost.value == truth || std::abs(cost.value - truth) < 1e-5; };
            if (!isTruth(full.cost) || !isTruth(full.bound) || quick.bound.value > truth + 1e-5 ||
                quick.cost.value < truth - 1e-5 ||
                (full.cost.isLimited() && !check(*route.scenario, route.plan()).violations.empty())) {
                faults += QString("seed %1: %2 to %3, not %4; ")
                              .arg(seed)
                              .arg(full.bound.value)
                              .arg(full.cost.value)
                              .arg(truth);
            }
            const auto any = [&](auto test) { return std::ranges::any_of(full.itinerary.passages, test) ? 1 : 0; };
            seen["impossible"] += full.cost.isLimited() ? 0 : 1;
            seen["layovers in a row"] += any([](const Passage& passage) { return passage.layovers > 1; });
            seen["rechargers in a row"] += any([](const Passage& passage) { return passage.rechargers.size() > 1; });
            seen["stays"] += full.cost.isLimited() && route.parked() > Duration() ? 1 : 0;
        }
        QCOMPARE(faults, "");
        for (const auto& [what, count] : seen) {
            QVERIFY2(count >= 3, qPrintable(what));
        }
    }

    /// The search prices a route by joining heads and tails, and asks the scheduler only about lateness and duration.
    void agreesWithHeadsAndTailsJoinedAnywhere() {
        QString faults;
        for (int seed = 0; seed < randomCases(1000); ++seed) {
            OneRoute route(randomHaulRoute(seed, 2 + (seed % 4)));
            const std::vector<int>& stops = route.tour.stops;
            const Cost truth = stops.empty() ? Cost() : route.schedule().cost;
            for (int join = 0; !stops.empty() && join <= std::ssize(stops); ++join) {
                const Cost cost = directCost(route.trucks, 0, stops) +
                                  LabelEvaluator(route.trucks).evaluate(0, stops, {join, join}, Cost::unlimited());
                faults += cost == truth || std::abs((cost - truth).value) < 1e-5 ? "" : QString("seed %1; ").arg(seed);
            }
        }
        QCOMPARE(faults, "");
    }

    /// Where driving is free, any number of recharges and layovers costs the same.
    void makesNoCallThatARouteCanDoWithout() {
        QString faults;
        int calls = 0;
        for (int seed = 0; seed < randomCases(400); ++seed) {
            Csv csv = randomHaulRoute(seed, 3);
            csv.drivers = "id,shift_end,fixed_cost,cost_per_distance,battery,consumption\nev,300,20,0,25,1\n";
            csv.rechargers = "id,x,y,power\nR,10,10,60\nS,10,10,60\nT,6,12,30\n";
            OneRoute route(csv);
            if (route.tour.stops.size() < 3 || !route.schedule().cost.isLimited()) {
                continue;
            }
            const Plan plan = route.plan();
            const std::vector<Event>& events = plan.routes.at(0).events;
            const auto isEmpty = [](const Event& event) {
                return event.kind == EventKind::Recharge && event.end - event.start < 1e-3;
            };
            calls += static_cast<int>(std::ranges::count(events, EventKind::Recharge, &Event::kind));
            // A leg beyond max_leg may be split by a call at a recharger that lies at the depot.
            if (!check(*route.scenario, plan).violations.empty() ||
                (!route.scenario->settings.maxLeg.isLimited() && std::ranges::any_of(events, isEmpty))) {
                faults += QString("seed %1; ").arg(seed);
            }
        }
        QCOMPARE(faults, "");
        QVERIFY(calls > 100);
    }

    void dropsEachRechargeAndLayoverThatIsNotNeeded() {
        const OneRoute route({.customers = "id,x,y\nA,100,0\n",
                              .drivers = "id,battery,consumption\nev,150,1\n",
                              .settings = papersRule,
                              .rechargers = "id,x,y,power\nHome,0,0,60\nR,60,0,60\n"});
        const Truck& truck = route.trucks[0];
        const Itinerary lean = withoutIdleEvents(*route.scenario, truck,
                                                 {truck.nodesOf(route.tour.stops),
                                                  {{.rechargers = {0, 1}, .cost = Cost(100), .layovers = 2},
                                                   {.rechargers = {1, 0}, .cost = Cost(100), .layovers = 1}}});
        QVERIFY(lean.passages.at(0).rechargers.empty());
        QCOMPARE(lean.passages.at(1).rechargers, std::vector{1});
        QCOMPARE(lean.passages[0].layovers + lean.passages[1].layovers, 0);
        QCOMPARE(lean.passages[1].charging.value, 140);
    }

    /// That timetable stands in where the simplex finds none.
    void keepsTheRulesByTheEarlyTimetableToo() {
        QString faults;
        for (int seed = 0; seed < randomCases(500); ++seed) {
            OneRoute route(randomHaulRoute(seed, 2 + (seed % 3)));
            const Schedule schedule = route.tour.stops.empty() ? Schedule() : route.schedule();
            if (!schedule.cost.isLimited()) {
                continue;
            }
            Plan plan = route.plan();
            plan.routes.at(0).events = eventsOf(route.formulation, route.trucks[0], route.tour.type, schedule.itinerary,
                                                earlyTimetable(route.trucks[0], schedule.itinerary));
            for (const Violation& violation : check(*route.scenario, plan).violations) {
                faults +=
                    violation.rule == "objective" ? "" : QString("seed %1: %2; ").arg(seed).arg(violation.rule.c_str());
            }
        }
        QCOMPARE(faults, "");
    }

    /// The text gives each leg together with its service, so here no service takes time.
    void followsThePapersSecondExample() {
        OneRoute route(
            {.customers = "id,x,y,earliest,latest\n1,0,0,10:00,30:00\n2,0,0,40:00,60:00\n3,0,0,45:00,50:00\n",
             .drivers = papersTruck,
             .settings = papersSettings,
             .matrix = "from,to,distance,duration\nD,A,100,9:00\nA,1,20,3:00\n1,2,15,5:00\n2,3,10,2:00\n3,D,10,1:00\n",
             .rechargers = papersRecharger});
        Truck truck = route.trucks[0];
        truck.lastOpening = never;
        const std::vector<Node> nodes = truck.nodesOf(route.tour.stops);
        ForwardLabel head = headAtStart(truck);
        QStringList labels;
        for (const auto& [index, layovers] : {std::pair{0, 0}, {1, 1}, {2, 0}}) {
            const RechargingPath& path =
                route.scheduler.paths(0).best(nodes[index].place, nodes[index + 1].place).front();
            driveWhile(truck, head, nodes[index], path, nodes[index + 1], [&](int taken, const ForwardLabel& next) {
                head = next;
                return taken < layovers;
            });
            labels << QString("time %1, electric %2, work %3")
                          .arg(hours(head.earliest))
                          .arg(head.used.value * 0.03)
                          .arg(hours(head.work));
            // The paper's "latest" is that of the last layover's end.
            QCOMPARE(hours(head.latest), (std::array{15 + 15, 46 + 3, 45 + 5})[index]);
        }
        QCOMPARE(labels, QStringList({"time 15, electric 0.6, work 12", "time 40, electric 1.05, work 3",
                                      "time 45, electric 1.35, work 5"}));
        QCOMPARE(route.log(), "D 13-13, A 22-25, 1 28-28, rest 30-40, 2 43-43, 3 45-45, D 46-46");
    }

    /// The paper's backward times are those of a service's end.
    void followsThePapersThirdExample() {
        OneRoute route({.depots = "id,x,y,close\nD,0,0,100:00\n",
                        .customers = "id,x,y,service,earliest,latest\n1,0,0,4:00,30:00,50:00\n2,0,0,0,53:00,83:00\n",
                        .drivers = papersTruck,
                        .settings = papersSettings,
                        .matrix = "from,to,distance,duration\nD,1,60,7:00\n1,A,30,3:00\nA,2,50,7:00\n2,D,50,5:00\n",
                        .rechargers = papersRecharger});
        const Truck& truck = route.trucks[0];
        const std::vector<Node> nodes = truck.nodesOf(route.tour.stops);
        std::vector tails(4, tailAtEnd(truck));
        for (const auto& [index, wanted] : {std::pair{2, 0}, {1, 1}, {0, 0}}) {
            const RechargingPath& path =
                route.scheduler.paths(0).best(nodes[index].place, nodes[index + 1].place).front();
            driveBack(truck, nodes[index], path, nodes[index + 1], tails[index + 1],
                      [&](int layovers, const BackwardLabel& tail) {
                          tails[index] = layovers == wanted ? tail : tails[index];
                      });
        }
        QCOMPARE(hours(tails[2].latest), 83);
        QCOMPARE(hours(tails[2].work), 5);
        QCOMPARE(hours(tails[1].latestIfFull + nodes[1].service), 62.1);
        QCOMPARE(hours(tails[1].latest + nodes[1].service), 54);
        QCOMPARE(hours(tails[1].work), 1);
        QCOMPARE(tails[1].mostUsed.value * 0.03, 5.1);
        QCOMPARE(hours(tails[0].latest), 43);
        QCOMPARE(hours(tails[0].work), 12);
        QCOMPARE(tails[0].mostUsed.value * 0.03, 3.3);
        QCOMPARE(route.log(), "D 23-23, 1 30-34, A 37-39.7, rest 39.7-49.7, 2 56.7-56.7, D 61.7-61.7");
    }

    /// On one core, a proof's stop check waits for the search, which may itself want a route's cost.
    void holdsNoLockWhileItAsksWhetherToStop() {
        const OneRoute route({.settings = papersRule});
        ScheduleBook book(route.trucks);
        Cost askedMeanwhile;
        const auto mustStop = [&] {
            askedMeanwhile = book.tourCost(route.tour);
            return false;
        };
        QCOMPARE(book.costOf(0, route.tour.stops, Care::Full, Cost::unlimited(), mustStop).known.value, 20);
        QCOMPARE(askedMeanwhile.value, 20);
    }

    void settlesForAQuickItineraryOnceTimeIsUp() {
        int dearer = 0;
        for (int seed = 0; seed < 400; ++seed) {
            OneRoute route(randomHaulRoute(seed, 5));
            if (const Cost quick = route.schedule(Care::Quick).cost; quick.isLimited()) {
                const Cost hurried = ScheduleBook(route.trucks, [] { return true; }).tourCost(route.tour);
                QCOMPARE(hurried.value, (standingCost(route.formulation, route.tour) + quick).value);
                dearer += hurried > ScheduleBook(route.trucks).tourCost(route.tour) + Cost(1e-6) ? 1 : 0;
            }
        }
        QVERIFY(dearer > 0);
    }

    /// Rechargers of unlike power and a deadline: each call trades cost against time, and the tails are thousands.
    void claimsNoMoreThanItKnowsWhereTheTailsAreTooMany() {
        Dice dice(1, Shape::Spread);
        Csv csv{.customers = "id,x,y\n", .settings = papersRule, .rechargers = "id,x,y,power\n"};
        for (int index = 0; index < 40; ++index) {
            const std::string number = std::to_string(index);
            csv.customers += index < 25 ? line({"C" + number, dice.number(0, 600), dice.number(0, 600)}) : "";
            csv.rechargers += line({"R" + number, dice.number(0, 600), dice.number(0, 600), dice.number(20, 400)});
        }
        int unproven = 0;
        for (int deadline = 15000; deadline < 20000; deadline += 1000) {
            csv.drivers = "id,shift_end,battery,consumption\nev," + std::to_string(deadline) + ",400,1\n";
            OneRoute route(csv);
            const Schedule full = route.schedule();
            const Schedule quick = route.schedule(Care::Quick);
            const Schedule stopped =
                route.scheduler(0, route.tour.stops, Care::Full, Cost::unlimited(), [] { return true; });
            QCOMPARE(full.bound.value, full.cost.value);
            QVERIFY(max(quick.bound, stopped.bound) <= full.cost + Cost(1e-3));
            QVERIFY(quick.cost >= full.cost - Cost(1e-3) && quick.cost <= full.cost * 1.05 &&
                    stopped.cost <= quick.cost);
            unproven += quick.bound < quick.cost && stopped.bound < full.bound ? 1 : 0;
        }
        QVERIFY(unproven > 0);
    }

    void restsInTheMiddleOfALeg() {
        OneRoute route(
            {.customers = "id,x,y\nA,1200,0\n", .drivers = "id,returns\ntruck,no\n", .settings = papersRule});
        QCOMPARE(route.log(), "D 0-0, rest 14-24, A 30-30");
    }

    void restsEarlyRatherThanInsideAService() {
        OneRoute route({.customers = "id,x,y,service\nA,780,0,2:00\n",
                        .drivers = "id,returns\ntruck,no\n",
                        .settings = papersRule});
        QCOMPARE(route.log(), "D 0-0, rest 13-23, A 23-25");
    }

    /// The paper's constraint 13 would carry the two unused hours over, and need no second layover.
    void banksNoTimeByAnEarlyLayover() {
        OneRoute route({.customers = "id,x,y,service\nA,720,0,3:00\nB,1440,0,0\n",
                        .drivers = "id,returns\ntruck,no\n",
                        .settings = papersRule});
        QCOMPARE(route.log(), "D 0-0, rest 12-22, A 22-25, rest 36-46, B 47-47");
    }

    void stretchesALayoverAndLeavesLaterRatherThanWait() {
        OneRoute route({.customers = "id,x,y,earliest,latest\nA,600,0,0,15:00\nB,1200,0,38:00,\n",
                        .drivers = "id,returns,fixed_cost,cost_per_distance\ntruck,no,100,1\n",
                        .settings = papersRule});
        QCOMPARE(route.log(), "D 5-5, A 15-15, rest 19-32, B 38-38");
    }

    void staysAtARechargerWhereThatIsCheaperThanALayover() {
        const auto logAt = [](const std::string& dayCost) {
            return OneRoute(
                       {.customers = "id,x,y,earliest,latest\nA,60,0,1:00,1:00\nB,60,0,12:00,12:00\n",
                        .drivers = "id,returns,battery,consumption,cost_per_distance,fixed_cost\nev,no,100,1,0.1," +
                                   dayCost + "\n",
                        .settings = "key,value\nmodel,longhaul\nwaiting,forbidden\nmax_work,100:00\n",
                        .rechargers = "id,x,y,power\nR,90,0,60\nS,135,0,60\n"})
                .log();
        };
        QCOMPARE(logAt("7"), "D 0-0, A 1-1, R 1.5-11.5, B 12-12");
        QCOMPARE(logAt("5"), "D 0-0, A 1-1, rest 1-12, B 12-12");
    }

    void staysAtARechargerNoLongerThanTheHoursDemand() {
        const auto logWith = [](const std::string& maxWork) {
            return OneRoute(
                       {.customers = "id,x,y,earliest,latest\nA,60,0,1:00,1:00\nB,120,0,12:00,12:00\n",
                        .drivers = "id,returns,battery,consumption,cost_per_distance,fixed_cost\nev,no,100,1,1,99\n",
                        .settings = "key,value\nmodel,longhaul\nmax_work," + maxWork + "\n",
                        .rechargers = "id,x,y,power\nR,90,0,60\n"})
                .log();
        };
        QCOMPARE(logWith("14:00"), "D 0-0, A 1-1, R 1.5-3, B 12-12");
        QCOMPARE(logWith("8:00"), "D 0-0, A 1-1, R 1.5-5.5, B 12-12");
    }
};

QTEST_GUILESS_MAIN(SchedulerTest)
#include "scheduler_test.moc"
