#include "api/load_tables.h"
#include "dispatch/estimate.h"
#include "dispatch/live.h"
#include "papers/dispatch/generate.h"
#include "routewright/export.h"
#include "tests/support/scenarios.h"

#include <QDirIterator>
#include <QTemporaryDir>
#include <QTest>

using namespace routewright;
using namespace routewright::testing;

namespace {

const std::string waves = "key,value\nmodel,dispatch\nfirst_wave,10:00\nwave_interval,10\n";

/// Sending both riders with the first wave is quickest for it, and leaves none for the second.
Csv twoWaves() {
    const std::string orders = "id,x,y,day,ordered_at\nA,8,0,1,10:00\nB,8,1,1,9:50\nC,-9,0,1,10:10\n";
    return {.customers = orders,
            .drivers = "id,count\nrider,2\n",
            .settings = waves + "third_party_weight,10\n",
            .history = orders};
}

Plan planned(const Scenario& scenario, const std::string& policy, SolveOptions options = {.method = "exact"}) {
    options.policy = policy;
    options.iterations = 500;
    options.threads = 2;
    options.timeLimitSeconds = 1e6;
    return solve(scenario, options).value_or(Plan{});
}

/// Those that leave before that time.
QString tripsOf(const Plan& plan, double before = 1e9) {
    QStringList trips;
    for (const Route& route : plan.routes) {
        if (route.events.front().start < before) {
            trips << QString("%1%2 %3 %4")
                         .arg(route.driver.c_str())
                         .arg(route.unit)
                         .arg(route.events.front().start)
                         .arg(orderOf(route));
        }
    }
    return trips.join(", ");
}

TableSet smallDay(int historyDays = 4) {
    return generate(dispatch::Recipe{.riders = 11, .waves = 6, .days = 1, .historyDays = historyDays, .scale = 0.2});
}

QStringList filesIn(const QString& folder) {
    QStringList files;
    for (QDirIterator found(folder, QDir::Files, QDirIterator::Subdirectories); found.hasNext();) {
        files << found.next();
    }
    return files;
}

} // namespace

class DispatchTest : public QObject {
    Q_OBJECT

private slots:
    void followsEachPolicy() {
        const auto scenario = scenarioOf(twoWaves());
        QCOMPARE(tripsOf(planned(*scenario, "myopic")), "rider1 600 D A D, rider2 600 D B D, third_party1 610 D C D");
        for (const char* policy : {"", "lookahead", "adaptive", "min-travel"}) {
            const Plan plan = planned(*scenario, policy);
            QCOMPARE(tripsOf(plan), "rider1 600 D A B D, rider2 610 D C D");
            QCOMPARE(plan.objective, 8 + 9 + 9);
            QVERIFY(plan.status == Status::Feasible && !plan.bound);
            QCOMPARE(plan.dispatch.value_or(DispatchRun()).provenWaves, 2);
        }
        QVERIFY(!solve(*scenario, {.policy = "psychic"}) && !solve(*scenarioOf({}), {.policy = "myopic"}));
    }

    void fallsBackToMyopicWithoutHistoryAndSaysSo() {
        Csv csv = twoWaves();
        csv.history.clear();
        const auto scenario = scenarioOf(csv);
        const Plan plan = planned(*scenario, "lookahead");
        QCOMPARE(tripsOf(plan), tripsOf(planned(*scenario, "myopic")));
        QCOMPARE(plan.boundNote, "There is no history, so lookahead falls back to myopic.");
        QCOMPARE(plan.dispatch.value_or(DispatchRun()).policy, "myopic");
    }

    void sendsARiderWhoIsJustBackAndNotOneWhoIsJustLate() {
        const auto tripsAt = [](const std::string& x) {
            return tripsOf(solved(*scenarioOf({.customers = "id,x,y,ordered_at\nA," + x + ",0,9:00\nB,1,0,10:01\n",
                                               .drivers = "id\nrider\n",
                                               .settings = waves + "preparation,3\nthird_party_weight,1\n"})));
        };
        QCOMPARE(tripsAt("5"), "rider1 603 D A D, rider1 613 D B D");
        QCOMPARE(tripsAt("5.001"), "rider1 603 D A D, third_party1 613 D B D");
    }

    void keepsShiftsDaysAndReturnsAndExplainsWhatIsLeftOver() {
        const Plan plan = solved(*scenarioOf(
            {.customers = "id,x,y,demand,day,ordered_at\nA,2,0,1,Mon,10:00\nB,2,0,1,Mon,10:10\nfar,30,0,1,Mon,10:00\n"
                          "heavy,1,0,9,Mon,10:00\nC,1,0,1,Tue,10:00\nlate,2,0,1,Mon,11:00\nE,1,0,1,Mon,10:20\n"
                          "F,1,1,1,Mon,10:20\n",
             .drivers = "id,capacity,shift_end,days,back_at\nann,1,10:13,Mon,\nbob,1,10:30,Mon,10:04\n",
             .settings = waves + "max_delivery_time,20\npostponing,never\n"}));
        QCOMPARE(tripsOf(plan), "ann1 600 D A D, bob1 610 D B D, bob1 620 D E D");
        QVERIFY(plan.status == Status::Partial);
        const std::map<std::string, std::string> expected{{"far", "max_delivery_time is 20 min"},
                                                          {"heavy", "a capacity of 9"},
                                                          {"F", "are free at 10:20"},
                                                          {"late", "back at 11:04, and the shift ends at 10:30"},
                                                          {"C", "does not work that day"}};
        QCOMPARE(plan.unserved.size(), expected.size());
        for (const Leftover& leftover : plan.unserved) {
            QVERIFY2(leftover.reason.contains(expected.at(leftover.id)), leftover.reason.c_str());
        }
    }

    void decidesNothingByLaterOrders() {
        const TableSet tables = smallDay();
        const auto scenario = loadTables(tables).scenario;
        const Table& orders = *tables.find(TableKind::Customers);
        const Duration cutOff = scenario->settings.waves.timeOf(2);
        // The later orders move, grow and come first in the table, and the last wave goes.
        Table changed(orders.file(), orders.header());
        for (const bool isLater : {true, false}) {
            for (int row = 0; row < orders.rowCount(); ++row) {
                std::vector<std::string> cells(orders.row(row).begin(), orders.row(row).end());
                const Duration time = scenario->jobs[row].orderedAt;
                cells[1] = isLater ? "9" : cells[1];
                cells[5] = isLater ? "15" : cells[5];
                if ((time > cutOff) == isLater && time <= scenario->settings.waves.timeOf(4)) {
                    changed.addRow(cells);
                }
            }
        }
        TableSet other = tables;
        other.put(TableKind::Customers, changed);
        const auto otherScenario = loadTables(other).scenario;
        for (const char* policy : {"lookahead", "myopic", "adaptive", "min-travel"}) {
            const Plan plan = planned(*scenario, policy);
            const Plan otherPlan = planned(*otherScenario, policy);
            QVERIFY(tripsOf(plan, cutOff.value + 1).count(',') > 3);
            QCOMPARE(tripsOf(otherPlan, cutOff.value + 1), tripsOf(plan, cutOff.value + 1));
            QVERIFY(tripsOf(otherPlan) != tripsOf(plan));
        }
    }

    void dropsANumberOfRidersThatUnderAThirdOfTheDaysCanDoWith() {
        const auto day = [](int fewest, double cost) {
            return dispatch::DayCurves{{7, {fewest, {{cost, 0, {1.0 * fewest}}, {cost / 2, 0, {fewest + 1.0}}}}}};
        };
        QCOMPARE(dispatch::Estimate({day(2, 30), day(4, 60), day(4, 90)}).curves.at(7).fewest, 2);
        const dispatch::RiderCurve curve =
            dispatch::Estimate({day(2, 40), day(3, 80), day(4, 120), day(4, 160)}).curves.at(7);
        QCOMPARE(curve.fewest, 3);
        QCOMPARE(curve.with(3).cost, (20 + 80 + 120 + 160) / 4.0);
        QCOMPARE(curve.with(3).riders.front(), (3 + 3 + 4 + 4) / 4.0);
        QCOMPARE(curve.with(5).cost, (20 + 40 + 60 + 80) / 4.0);
    }

    void learnsEachWaveOnceAndMendsADamagedFile() {
        const QTemporaryDir cache;
        const SolveOptions options{.method = "search", .cacheFolder = cache.path().toStdString()};
        const auto scenario = loadTables(smallDay()).scenario;
        const QString fresh = tripsOf(planned(*scenario, "", options));
        const QStringList files = filesIn(cache.path());
        QCOMPARE(files.size(), 4 * 6);
        const auto longAgo = std::filesystem::file_time_type::clock::now() - std::chrono::hours(48);
        for (const QString& file : files) {
            std::filesystem::last_write_time(file.toStdString(), longAgo);
        }
        const auto untouched = [&] {
            return std::ranges::count(files, longAgo, [](const QString& file) {
                return std::filesystem::last_write_time(file.toStdString());
            });
        };
        writeFile(files.front().toStdString(), R"({"digest": "0", "fewest": 1, "staffings": []})");
        QCOMPARE(tripsOf(planned(*scenario, "", options)), fresh);
        QCOMPARE(untouched(), (4 * 6) - 1);
        QVERIFY(QFileInfo(files.front()).size() > 100);

        QCOMPARE(planned(*loadTables(smallDay(5)).scenario, "", options).dispatch.value_or(DispatchRun()).historyDays,
                 5);
        QCOMPARE(filesIn(cache.path()).size(), 5 * 6);
        QVERIFY(tripsOf(planned(*loadTables(smallDay(), {{"speed", "25"}}).scenario, "", options)) != fresh);
        QCOMPARE(filesIn(cache.path()).size(), 9 * 6);
        QVERIFY(planned(*scenario, "", {.method = "search", .cacheFolder = files.front().toStdString()})
                    .boundNote.contains("cannot be kept"));
    }

    void finishesTheDayWhenStoppedWhileLearning() {
        std::stop_source stop;
        std::string heard;
        const SolveOptions options{.timeLimitSeconds = 1e6, .onActivity = [&](const std::string& activity) {
                                       heard = heard.empty() ? activity : heard;
                                       stop.request_stop();
                                   }};
        const Plan plan = solve(*loadTables(smallDay()).scenario, options, stop.get_token()).value_or(Plan{});
        QCOMPARE(heard, "Learning from history: 0 of 24 waves");
        QVERIFY(plan.status == Status::Feasible && plan.boundNote.contains("no time to learn"));
    }

    void decidesLiveAsTheReplayDoes() {
        const auto scenario = scenarioOf(twoWaves());
        dispatch::Returns returns = dispatch::returnsOf(*scenario);
        QStringList trips;
        std::vector<Status> statuses;
        for (const dispatch::LiveWave& wave : dispatch::liveWavesOf(*scenario)) {
            const auto own = loadTables(tablesOfWave(*scenario, wave, returns)).scenario;
            const Plan plan = planned(*own, "lookahead");
            returns = dispatch::returnsAfter(*own, plan);
            trips << tripsOf(plan);
            statuses.push_back(plan.status);
        }
        QCOMPARE(trips.join(", "), tripsOf(planned(*scenario, "lookahead")));
        // Only the last has nothing but its own cost to think of.
        QVERIFY(statuses == std::vector({Status::Feasible, Status::Optimal}));
        QCOMPARE(dispatch::returnsText(returns.front()), "10:17:04|10:28");
    }

    void exportsItsWavesAndReadsItsPlanBack() {
        const QTemporaryDir folder;
        Csv csv = twoWaves();
        csv.drivers = "id,count,phone\nrider,2,555\n";
        const auto scenario = scenarioOf(csv);
        const Plan plan = planned(*scenario, "myopic");
        QVERIFY(exportPlan(*scenario, plan, folder.path().toStdString()));
        const Table table = readCsv(folder.filePath("waves.csv").toStdString());
        QCOMPARE(columnOf(table, "departure"), "10:00:00|10:10:00");
        QCOMPARE(columnOf(table, "still_out") + " " + columnOf(table, "third_party"), "0|2 0|1");
        QCOMPARE(columnOf(readCsv(folder.filePath("routes.csv").toStdString()), "phone"), "555|555|");
        QCOMPARE(toJson(readPlan(folder.filePath("plan.json").toStdString()).value_or(Plan{})), toJson(plan));
    }

    void namesWhatItCannotReadOrHonour() {
        const auto errorsOf = [](Csv csv) {
            csv.settings = csv.settings.empty() ? waves : csv.settings;
            return placesOf(load(csv).problems);
        };
        QCOMPARE(errorsOf({}), "");
        QCOMPARE(errorsOf({.customers = "id,x,y,ordered_at\nA,1,0,noon\n"}), "customers.csv:2:ordered_at");
        QCOMPARE(errorsOf({.customers = "id,x,y,ordered_at\nA,1,0,1767225600\n"}), "customers.csv:2:ordered_at");
        QCOMPARE(errorsOf({.drivers = "id,back_at\nrider,10:00|10:05\n"}), "drivers.csv:2:back_at");
        QCOMPARE(errorsOf({.drivers = "id\nthird_party\n"}), "drivers.csv:2:id");
        QCOMPARE(errorsOf({.drivers = "id,returns\nrider,no\n"}), "drivers.csv:2:returns");
        QCOMPARE(errorsOf({.customers = "id,x,y,pickup_x,pickup_y,collect\nA,1,0,,,0\nB,1,0,2,2,\nC,1,0,,,3\n"}),
                 "customers.csv:3:pickup_x customers.csv:4:collect");
        QCOMPARE(errorsOf({.settings = waves + "postponing,planned\n"}), "settings.csv:5:value");
        QCOMPARE(errorsOf({.drivers = "id,battery\nrider,1\n"}), "drivers.csv:2:battery");
        QCOMPARE(errorsOf({.depots = "id,x,y\nD,0,0\nE,1,1\n", .drivers = "id,depot\nrider,D\n"}), "depots.csv:3:");
        QCOMPARE(errorsOf({.settings = "key,value\nmodel,dispatch\nwave_interval,0\n"}), "settings.csv:3:value");
        QCOMPARE(errorsOf({.settings = "key,value\nwave_interval,0\n"}), "");
        QCOMPARE(errorsOf({.history = "x,y,ordered_at\n1,1,10:00\n"}), "history.csv:1:day");
        QCOMPARE(errorsOf({.history = "x,y,day,ordered_at\n1,,1,10:00\n1,1,,10:00\n"}),
                 "history.csv:2:y history.csv:3:day");
    }

    void warnsOfHistoryThatIsNotPast() {
        const auto warningsWith = [](const std::string& day) {
            return placesOf(load({.customers = "id,x,y,day\nA,1,0,2026-03-02\n",
                                  .settings = waves,
                                  .history = "x,y,ordered_at,day\n1,1,10:00," + day})
                                .problems,
                            Severity::Warning);
        };
        QCOMPARE(warningsWith("2026-03-01"), "");
        QCOMPARE(warningsWith("2026-03-02"), "history.csv:2:day");
    }

    void searchesItsWayRoundAOneWayLoop() {
        const auto scenario = scenarioOf({.customers = "id,x,y\nA,1,0\nB,1,1\n",
                                          .settings = waves,
                                          .matrix = "from,to,duration\nD,A,1\nA,B,1\nB,D,1\n"});
        QCOMPARE(tripsOf(solved(*scenario, 0)), "van1 600 D A B D");
    }

    void leavesNothingOverForTheNumberOfRidersThatAdaptiveChose() {
        std::string history = "x,y,day,ordered_at,demand\n";
        for (const char* place : {"9,0", "-9,0", "0,9"}) {
            history += place + std::string(",1,10:10,10\n");
        }
        const auto scenario =
            scenarioOf({.customers = "id,x,y,demand\nA,8,0,6\nB,0,8,6\nC,-8,0,6\nE,8,1,4\nF,8,2,4\nG,8,3,4\n",
                        .drivers = "id,count,capacity\nrider,6,10\n",
                        .settings = waves,
                        .history = history});
        for (std::uint64_t seed = 0; seed < 20; ++seed) {
            const Plan plan =
                solve(*scenario, {.iterations = 0, .threads = 1, .seed = seed, .policy = "adaptive"}).value_or(Plan{});
            QVERIFY(plan.status == Status::Feasible && plan.routes.size() == 3);
        }
    }

    void warnsOfPricesThatItLeavesUnusedAndIsNeverLate() {
        const LoadResult loaded = load({.customers = "id,x,y,latest,revenue\nA,10,0,,2\nB,10,0,10:09,\n",
                                        .settings = waves + "late_cost_per_hour,1\n"});
        QCOMPARE(placesOf(loaded.problems, Severity::Warning), "customers.csv:1:revenue settings.csv:5:value");
        QCOMPARE(tripsOf(solved(*loaded.scenario)), "van1 600 D A D");
    }

    void keepsVolumesSkillsAndWindowsUnderEveryPolicy() {
        const auto scenario =
            scenarioOf({.customers = "id,x,y,volume,skills,earliest,latest\nsofa,1,0,500,,,\nwine,2,0,1,alcohol,,\n"
                                     "dinner,3,0,40,,10:20,10:25\nbox,4,0,30,,,10:04\n",
                        .drivers = "id,volume_capacity,skills\nbike,40,\nscooter,1,alcohol\n",
                        .settings = waves + "third_party_weight,2\n",
                        .history = "x,y,day,ordered_at\n1,1,1,10:00\n"});
        for (const char* policy : {"lookahead", "myopic", "adaptive", "min-travel"}) {
            const Plan plan = planned(*scenario, policy);
            QCOMPARE(tripsOf(plan), "bike1 600 D dinner D, scooter1 600 D wine D, third_party1 600 D box D");
            QCOMPARE(plan.objective, 20 + 2 + 4 + (2 * 8));
            QVERIFY(plan.unserved.at(0).reason.contains("volume_capacity of 500"));
        }
    }

    void warnsOfALongWaitAtADoor() {
        const LoadResult loaded = load({.customers = "id,x,y,earliest\nA,1,0,10:20\nB,1,0,18:00\n", .settings = waves});
        QCOMPARE(placesOf(loaded.problems, Severity::Warning), "customers.csv:3:earliest");
    }
};

QTEST_APPLESS_MAIN(DispatchTest)
#include "dispatch_test.moc"
