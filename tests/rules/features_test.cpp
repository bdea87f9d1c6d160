#include "api/load_tables.h"
#include "domain/feature.h"
#include "domain/word_lists.h"
#include "io/table_editor.h"
#include "rules/all.h"
#include "tests/support/scenarios.h"

#include <QTest>

using namespace routewright;
using namespace routewright::testing;

class FeaturesTest : public QObject {
    Q_OBJECT

private slots:
    /// Drivers who are taken for alike share a vehicle type, and with it one of their limits.
    void everyColumnOfADriverTellsDriversApart() {
        const TableSet tables =
            scenarioOf({.drivers =
                            "id,cost_per_hour,max_trips,break_duration,break_latest,overtime_after,battery,hours_rule\n"
                            "a,1,2,30,800,480,900,us\nb,1,2,30,800,480,900,us\n",
                        .matrix = "from,to,distance,profile\nD,A,1,\nA,D,1,\nD,A,2,700\n"})
                ->tables;
        const auto areAlikeIn = [](const TableSet& own) {
            const auto scenario = loadTables(own).scenario;
            return !scenario || areAlike(scenario->drivers[0], scenario->drivers[1]);
        };
        QVERIFY(areAlikeIn(tables));
        int tried = 0;
        for (const Feature* feature : features()) {
            for (const ColumnInfo& column : feature->columns) {
                // A position needs both its columns, and only dispatch reads its own. A size counts only on roads.
                if (column.isIn(TableKind::Drivers) && column.use == ColumnUse::Limit && feature != &rules::loading &&
                    feature != &rules::ownEnd && feature != &rules::waves &&
                    !isAmong(column.name, "weight height width length")) {
                    TableEditor editor(tables, TableKind::Drivers);
                    editor.set(1, column.name,
                               QMap<std::string_view, std::string>{
                                   {"speed_factor", "2"}, {"hours_rule", "eu"}, {"hours_used", "7:00"}}
                                   .value(column.name, "700"));
                    QVERIFY2(!areAlikeIn(std::move(editor).finish()), std::string(column.name).c_str());
                    ++tried;
                }
            }
        }
        QVERIFY(tried > 10);
    }

    void aRuleHasNoBoundUntilItEarnsOne() {
        const auto scenario = scenarioOf({});
        Feature fresh{.title = "a new rule"};
        const std::array<const Feature*, 2> list{&rules::loads, &fresh};
        QCOMPARE(proofCoverageOf(*scenario, list).proof, Proof::None);
        QCOMPARE(proofCoverageOf(*scenario, list).rule, "a new rule");
        fresh.isUsed = [](const Scenario& /*scenario*/) { return false; };
        QCOMPARE(proofCoverageOf(*scenario, list).proof, Proof::Exact);
    }

    void aPlanSaysWhichRuleStandsInTheWayOfABound() {
        Csv csv{.drivers = "id,battery,consumption,max_distance\nvan,50,1,30\n"};
        Plan plan = solve(*scenarioOf(csv), {.method = "exact"}).value();
        QVERIFY(!plan.bound);
        QCOMPARE(plan.boundNote, "There is no bound, because no proof covers max_distance together with batteries.");

        csv.drivers = "id,battery,consumption\nvan,50,1\n";
        csv.rechargers = "id,x,y,power\nR,5,0,60\n";
        QCOMPARE(proofCoverageOf(*scenarioOf(csv)).proof, Proof::Relaxed);
        QCOMPARE(proofCoverageOf(*scenarioOf(csv)).rule, "partial charging");

        // Without its limit, the occasional driver would do it for 20.
        csv.drivers = "id,depot,start_x,start_y,max_distance,cost_per_distance\nann,,-10,0,15,1\nvan,D,,,,2\n";
        plan = solve(*scenarioOf(csv), {.method = "exact"}).value();
        QCOMPARE(plan.objective, 40);
        QCOMPARE(plan.bound.value_or(0), 20);
        QVERIFY(plan.boundNote.contains("does not cover max_distance together with occasional drivers"));
    }
};

QTEST_APPLESS_MAIN(FeaturesTest)
#include "features_test.moc"
