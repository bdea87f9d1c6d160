#include "check/audit.h"
#include "domain/wording.h"
#include "io/text/day_patterns.h"
#include "routewright/export.h"
#include "tests/support/dice.h"
#include "tests/support/exhaustive.h"

#include <QTest>

#include <algorithm>
#include <bit>
#include <map>
#include <set>

using namespace routewright;
using namespace routewright::testing;

namespace {

QString patternsOf(const Scenario& scenario) {
    QStringList texts;
    for (const std::vector<int>& days : scenario.recurrences.at(0).patterns) {
        texts << QString::fromStdString(patternText(scenario, days));
    }
    return texts.join('|');
}

QString daysServed(const Plan& plan, std::string_view id) {
    QStringList days;
    for (const Route& route : plan.routes) {
        if (std::ranges::contains(route.events, id, &Event::at)) {
            days << QString::fromStdString(route.day);
        }
    }
    return days.join('+');
}

/// Over every choice of a pattern, or of none, for each row.
Optimum optimumOverPatterns(const Scenario& scenario, const std::vector<int>& chosen = {}, int row = 0, int left = 0) {
    if (row == std::ssize(scenario.listedJobs())) {
        Scenario fixed = scenario;
        fixed.jobs.clear();
        fixed.recurrences.clear();
        fixed.furtherJobs = 0;
        for (const int job : chosen) {
            fixed.jobs.emplace_back(scenario.jobs[job]).recurrence.reset();
        }
        const Optimum optimum = exhaustiveWeek(fixed);
        return {optimum.unserved == 0 ? left : 99, optimum.objective};
    }
    const Recurrence* own = scenario.recurrenceOf(scenario.jobs[row]);
    Optimum best = optimumOverPatterns(scenario, chosen, row + 1, left + 1);
    for (const std::vector<int>& days :
         own != nullptr ? own->patterns : std::vector<std::vector<int>>{{scenario.jobs[row].day}}) {
        std::vector<int> more = chosen;
        std::ranges::transform(days, std::back_inserter(more),
                               [&](int day) { return scenario.jobOn(row, day).value_or(0); });
        best = std::min(best, optimumOverPatterns(scenario, more, row + 1, left));
    }
    return best;
}

} // namespace

class PatternsTest : public QObject {
    Q_OBJECT

private slots:
    void readsThePatterns_data() {
        QTest::addColumn<QString>("columns");
        QTest::addColumn<QString>("cells");
        QTest::addColumn<QString>("patterns");
        const auto add = [](const char* columns, const char* cells, const char* patterns) {
            QTest::addRow("%s: %s", columns, cells) << columns << cells << patterns;
        };
        add("day_patterns", "Mon+Thu|Tue+Fri", "Mon+Thu|Tue+Fri");
        add("Visit pattern", "\"Thu+Mon, Tue & Fri\"", "Mon+Thu|Tue+Fri");
        add("day_patterns", "Mo/Do oder Di/Fr", "Mon+Thu|Tue+Fri");
        add("day_patterns", "Mon-Wed", "Mon+Tue+Wed");
        add("day_patterns", "1+3|2+4", "1+3|2+4");
        add("day_patterns", "2027-01-11+2027-01-14|2027-01-12", "2027-01-11+2027-01-14|2027-01-12");
        add("visits", "2", "Mon+Thu|Mon+Fri|Tue+Fri");
        add("Visits per week", "twice", "Mon+Thu|Mon+Fri|Tue+Fri");
        add("Visits per week", "1", "Mon|Tue|Wed|Thu|Fri");
        add("visits", "daily", "Mon+Tue+Wed+Thu+Fri");
        add("visits,day", "3x,Mon-Sat",
            "Mon+Tue+Fri|Mon+Wed+Fri|Mon+Wed+Sat|Mon+Thu+Fri|Mon+Thu+Sat|Tue+Wed+Sat|"
            "Tue+Thu+Sat|Tue+Fri+Sat");
        add("visits,day", "2,Mon|Tue|Wed", "Mon+Wed");
        add("visits,Mon,Tue,Wed,Thu", "1,x,,x,", "Mon|Wed");
    }

    void readsThePatterns() {
        QFETCH(const QString, columns);
        QFETCH(const QString, cells);
        QFETCH(const QString, patterns);
        const auto scenario =
            scenarioOf({.customers = QString("id,x,y,%1\nA,1,1,%2\n").arg(columns, cells).toStdString()});
        QCOMPARE(patternsOf(*scenario), patterns);
        QCOMPARE(scenario->listedJobs().size(), 1);
    }

    void takesTheDaysFromTheSetting() {
        const Csv csv{.customers = "id,x,y,visits\nA,1,1,2\n", .settings = "key,value\ndays,Wed-Sat\n"};
        QCOMPARE(patternsOf(*scenarioOf(csv)), "Wed+Sat");
        QCOMPARE(placesOf(load(csv).problems, Severity::Warning), "");
        QCOMPARE(placesOf(load({.customers = csv.customers}).problems, Severity::Warning), "customers.csv:2:visits");
    }

    void refuses_data() {
        QTest::addColumn<QString>("customers");
        QTest::addColumn<QString>("place");
        const auto add = [](const char* name, const char* columns, const char* rows, const char* place) {
            QTest::newRow(name) << QString("id,x,y,%1\nA,1,1,%2\n").arg(columns, rows)
                                << QString("customers.csv:") + place;
        };
        add("all or one", "day_patterns", "\"Mon, Thu\"", "2:day_patterns");
        add("a slip", "day_patterns", "Mon+Tuh|Tue+Fri", "2:day_patterns");
        add("a day too", "day_patterns,day", "Mon|Tue,Mon", "2:day");
        add("another number", "day_patterns,visits", "Mon|Tue,2", "2:visits");
        add("too many visits", "visits,day", "3,Mon|Tue", "2:visits");
        add("no visits", "visits,day", "0,Mon|Tue", "2:visits");
        add("not weekly", "visits,day", "monthly,Mon|Tue", "2:visits");
        add("a span", "visits,day", "2 weeks,Mon|Tue", "2:visits");
        add("revenue", "day_patterns,revenue", "Mon|Tue,5", "2:revenue");
        add("a carrier", "day_patterns,carrier_cost", "Mon|Tue,5", "2:carrier_cost");
        add("one id twice", "day_patterns,day", "Mon|Tue,\nA,1,1,,Wed", "3:id");
        add("a pin off the patterns", "day_patterns,pin_days", "Mon+Thu|Tue+Fri,Mon+Fri", "2:pin_days");
        add("a driver on another day", "day_patterns,pin_driver", "Mon|Tue,Wed=van", "2:pin_driver");
    }

    void refuses() {
        QFETCH(const QString, customers);
        QFETCH(const QString, place);
        QCOMPARE(placesOf(load({.customers = customers.toStdString()}).problems), place);
    }

    void refusesLayoversAndDispatchByName() {
        for (const char* setting : {"layovers,allowed", "model,dispatch"}) {
            const Problems problems = load({.customers = "id,x,y,day_patterns\nA,1,1,Mon|Tue\n",
                                            .settings = std::string("key,value\n") + setting})
                                          .problems;
            QVERIFY(std::ranges::any_of(problems, [](const Problem& problem) {
                return problem.severity == Severity::Error && problem.message.contains("day_patterns");
            }));
        }
    }

    void spreadsVisitsAsEvenlyAsAnyChoice() {
        for (int seed = 0; seed < randomCases(200); ++seed) {
            Dice dice(seed, Shape::Spread);
            std::vector<int> days{0};
            std::ranges::copy_if(std::views::iota(1, 11), std::back_inserter(days),
                                 [&](int) { return dice.chance(0.6); });
            const int visits = dice.between(1, static_cast<int>(days.size()));
            std::map<int, std::set<std::vector<int>>> byGap;
            for (unsigned bits = 1; bits < 1U << days.size(); ++bits) {
                std::vector<int> chosen;
                std::ranges::copy_if(std::views::iota(0, static_cast<int>(days.size())), std::back_inserter(chosen),
                                     [&](unsigned index) { return ((bits >> index) & 1U) != 0; });
                int gap = days[chosen.front()] + 14 - days[chosen.back()];
                for (const auto [earlier, later] : chosen | std::views::pairwise) {
                    gap = std::max(gap, days[later] - days[earlier]);
                }
                byGap[std::popcount(bits) == visits ? gap : 99].insert(chosen);
            }
            QVERIFY2(std::ranges::equal(evenPatterns(days, 14, visits, 1000), byGap.begin()->second),
                     QByteArray::number(seed).constData());
        }
    }

    void neighboursShareTheirDays() {
        const auto scenario = scenarioOf(
            {.customers = "id,x,y,day_patterns,day\nA,10,0,Mon+Thu|Tue+Fri,\nB,11,0,Mon|Fri,\nC,12,0,,Tue\n"});
        const Plan plan = solved(*scenario);
        QCOMPARE(daysServed(plan, "A"), "Tue+Fri");
        QCOMPARE(daysServed(plan, "B"), "Fri");
        QCOMPARE(plan.objective, 24 + 22);
        QVERIFY(!solve(*scenario, {.method = "exact", .iterations = 50}).value().bound);
    }

    void leavesACustomerOverWhole() {
        const Csv csv{.customers = "id,x,y,demand,day_patterns,day,priority\nA,10,0,2,Mon+Tue,,\nB,5,0,2,,Tue,9\n",
                      .drivers = "id,capacity\nvan,3\n"};
        const Plan plan = solved(*scenarioOf(csv));
        QCOMPARE(daysServed(plan, "A"), "");
        QCOMPARE(plan.unserved.size(), 1);
        QVERIFY(toJson(plan).contains("\"id\": \"A\",\n   \"day\": null"));
        QCOMPARE(plan.unserved[0].cause, Cause::CrowdedOut);
        QVERIFY2(plan.unserved[0].reason.contains("For Mon+Tue, on Tue:"), plan.unserved[0].reason.c_str());
    }

    void theCheckerKnowsPatternsAndTheirPins() {
        const auto tableWith = [](const char* cells) {
            return Csv{.customers = std::string("id,x,y,day_patterns,pin_days\nA,10,0,") + cells + "\n"};
        };
        const Plan plan = solved(*scenarioOf(tableWith("Mon+Thu|Tue+Fri,Tue")));
        QCOMPARE(daysServed(plan, "A"), "Tue+Fri");
        QCOMPARE(rulesBroken(tableWith("Mon+Tue|Thu+Fri,"), plan), "day_patterns");
        QCOMPARE(rulesBroken(tableWith("Mon+Thu|Tue+Fri,Mon"), plan), "pin_days");
        Plan both = plan;
        both.status = Status::Partial;
        both.unserved.push_back({.id = "A"});
        QCOMPARE(rulesBroken(tableWith("Mon+Thu|Tue+Fri,"), both), "coverage");
    }

    void aRouteTakesTheWindowThatSuitsTheOtherDays() {
        const Csv csv{.customers = "id,x,y,day,windows\nA,10,0,Mon,8:00-9:00|14:00-15:00\nA,10,0,Tue,14:00-15:00\n",
                      .settings = "key,value\nmax_arrival_spread,30\n"};
        const Plan plan = solved(*scenarioOf(csv));
        QCOMPARE(plan.unserved.size(), 0);
        QCOMPARE(plan.routes.at(0).events.at(1).start, 14 * 60);
    }

    void searchAgreesWithExhaustiveSearch() {
        QString faults;
        for (int seed = 0; seed < randomCases(120); ++seed) {
            const auto scenario = withRandomPatterns(*scenarioOf(randomScenario(seed, 3)), seed);
            faults += faultOf("search", seed, valueOf(solved(*scenario, 2500)), optimumOverPatterns(*scenario));
        }
        QVERIFY2(faults.isEmpty(), qPrintable(faults));
    }

    /// A plan that fails the check would throw.
    void aWeekTakesEveryRuleOfADay() {
        size_t served = 0;
        for (int seed = 0; seed < randomCases(80); ++seed) {
            const auto day = seed % 2 == 0 ? randomRules(seed, 8) : randomShifts(seed, 8);
            const auto week = withRandomPatterns(*day, seed);
            const auto scenario = seed % 3 == 0 ? withRandomHabits(*week, seed) : week;
            served += scenario->listedJobs().size() - solved(*scenario, 300, 2).unserved.size();
        }
        QVERIFY(served > 200);
    }
};

QTEST_APPLESS_MAIN(PatternsTest)
#include "patterns_test.moc"
