#include "routewright/export.h"
#include "tests/support/scenarios.h"

#include <QDir>
#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QProcess>
#include <QRegularExpression>
#include <QTemporaryDir>
#include <QTest>

#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

#include <csignal>
#include <cstdlib>

using namespace routewright::testing;

namespace {

struct Run {
    int status = -1;
    QByteArray out;
    QByteArray err;
};

QString program() {
    return QCoreApplication::applicationDirPath() + "/routewright-cli";
}

Run finish(QProcess& process) {
    const bool ended = process.waitForFinished(120'000) && process.exitStatus() == QProcess::NormalExit;
    return {ended ? process.exitCode() : -1, process.readAllStandardOutput(), process.readAllStandardError()};
}

Run run(const QStringList& arguments) {
    QProcess process;
    process.start(program(), arguments);
    return finish(process);
}

/// It blocks SIGTERM once the checks are over and the solve begins.
bool isSolving(const QProcess& process) {
    QFile status(QString("/proc/%1/status").arg(process.processId()));
    static const QRegularExpression blocked("SigBlk:\\s0*4002");
    return status.open(QIODevice::ReadOnly) && QString(status.readAll()).contains(blocked);
}

} // namespace

class CliTest : public QObject {
    Q_OBJECT

    QTemporaryDir scratch_;

    QString folderWith(const QString& name, const Csv& csv) {
        writeFolder(scratch_.filePath(name).toStdString(), csv);
        return scratch_.filePath(name);
    }

private slots:
    void initTestCase() { qputenv("XDG_CACHE_HOME", scratch_.filePath("cache").toUtf8()); }

    void startsFromAPlan() {
        const QString folder = folderWith("from", {.customers = "id,x,y\nA,10,0\nB,20,0\nC,30,0\n"});
        const QString today = scratch_.filePath("today.csv");
        writeFile(today.toStdString(), "id,driver\nB,van\nA,van\nC,van\n");
        const auto costBy = [&](const QStringList& options) {
            const QString out = scratch_.filePath("replanned");
            const Run solve = run(QStringList{"solve", folder, "--from", today, "--out", out} + options);
            return solve.status == 0 ? routewright::readPlan((out + "/plan.json").toStdString()).value().objective
                                     : -solve.status;
        };
        QCOMPARE(costBy({"--keep-order"}), 80);
        QCOMPARE(costBy({"--max-moves", "0"}), 60);
        writeFile(today.toStdString(), "id,driver\nB,bus\n");
        QCOMPARE(costBy({}), -2);
    }

    void plansLikeAnEarlierWeek() {
        const QString first = folderWith(
            "week1", {.customers = "id,x,y,day,skills\nA,10,0,Tue,lift\n", .drivers = "id,skills\nvan,\ntruck,lift\n"});
        QCOMPARE(run({"solve", first, "--out", first + "-plan"}).status, 0);
        const QString second =
            folderWith("week2", {.customers = "id,x,y,day_patterns\nA,10,0,Mon|Tue|Wed\nB,11,0,Mon|Tue\n",
                                 .drivers = "id\nvan\ntruck\n"});
        const QString earlier = first + "-plan/plan.json";
        const Run solve = run({"solve", second, "--like", earlier, "--iterations", "200", "--out", second + "-plan"});
        QVERIFY2(solve.out.contains("the driver for 1 of 1, the days for 1 of 1"), solve.out);
        const routewright::Table promises = readCsv((second + "-plan/promises.csv").toStdString());
        QCOMPARE(columnOf(promises, "driver") + " " + columnOf(promises, "days"), "truck|truck Tue|Tue");
        QCOMPARE(run({"check", second, second + "-plan/plan.json", "--like", earlier}).status, 0);
        QCOMPARE(run({"solve", second, "--like", first + "/depots.csv"}).status, 2);
    }

    void resumesASweep() {
        const QString folder = folderWith("sweep", {.drivers = "id,cost_per_distance\nvan,1\n"});
        const QString out = scratch_.filePath("swept");
        QCOMPARE(run({"sweep", folder, "--vary", "cost_per_distance=1,2", "--out", out}).status, 0);
        const Run again = run({"sweep", folder, "--vary", "cost_per_distance=1,2,3", "--out", out});
        QCOMPARE(again.out.count("(kept)"), 2);
        const routewright::Table results = readCsv((out + "/results.csv").toStdString());
        QCOMPARE(columnOf(results, "objective"), "20|40|60");
        QVERIFY(run({"solve", out + "/" + columnOf(results, "project").section('|', 2)}).out.contains("60.00"));
        QCOMPARE(run({"sweep", folder, "--vary", "colour=1,2", "--out", out}).status, 2);
    }

    void decidesOneWaveAfterAnother() {
        const QString folder = scratch_.filePath("waves");
        QCOMPARE(run({"generate", "dispatch", "--riders", "3", "--waves", "2", "--days", "1", "--history-days", "2",
                      "--scale", "0.15", "--out", folder})
                     .status,
                 0);
        const Run first = run({"wave", folder, "--at", "10:15", "--back", "rider=10:16|10:15"});
        QVERIFY(first.status == 0 && first.out.contains("leaves at 10:15"));
        QVERIFY(!first.out.contains("rider #1:") && first.out.contains("rider #3:"));
        QVERIFY(first.out.contains("For the next wave: --back 'rider=10:16|"));
        QCOMPARE(QDir(scratch_.filePath("cache/routewright/estimates")).entryList(QDir::Files).size(), 4);
        const Run last = run({"wave", folder, "--back", "rider=11:00|11:00|11:00", "--policy", "myopic"});
        QVERIFY(last.out.contains("leaves at 10:30") && last.out.contains("third_party #1:") &&
                !last.out.contains("rider #"));
        for (const QStringList& bad : {QStringList{"--at", "10:20"},
                                       {"--day", "9"},
                                       {"--back", "walker=10:00"},
                                       {"--back", "rider=soon"},
                                       {"--back", "rider=1|2|3|4"},
                                       {"--policy", "psychic"}}) {
            QCOMPARE(run(QStringList{"wave", folder} + bad).status, 2);
        }
    }

    void handsAPostponedOrderOnToTheNextWave() {
        const QString folder = scratch_.filePath("waiting");
        QVERIFY(QDir().mkpath(folder));
        writeFolder(folder.toStdString(), {.settings = "key,value\nmodel,dispatch\nfirst_wave,10:00\n"});
        const Run first = run({"wave", folder, "--back", "van=10:10"});
        QVERIFY(first.status == 1 && first.out.endsWith("--back 'van=10:10' --waiting='A'\n"));
        const Run next = run({"wave", folder, "--at", "10:15", "--back", "van=10:10", "--waiting=A"});
        QVERIFY(next.status == 0 && next.out.contains("van: A at 10:25, back at 10:35"));
        QCOMPARE(run({"wave", folder, "--waiting=A"}).status, 2);
        QCOMPARE(run({"wave", folder, "--at", "10:15", "--waiting=A", "--set", "postponing=never"}).status, 2);
    }

    void generatesALongHaulThatItCanSolve() {
        const auto generate = [&](const QString& name, const QString& seed) {
            return run({"generate", "longhaul", "--shipments", "9", "--seed", seed, "--out", scratch_.filePath(name)})
                .status;
        };
        const auto demands = [&](const QString& name) {
            return columnOf(readCsv(scratch_.filePath(name + "/customers.csv").toStdString()), "demand");
        };
        QCOMPARE(generate("first", "4") + generate("again", "4") + generate("other", "5"), 0);
        QCOMPARE(demands("first").count('|'), 8);
        QCOMPARE(demands("first"), demands("again"));
        QVERIFY(demands("first") != demands("other"));
        QCOMPARE(generate("first", "5"), 2);
        QCOMPARE(run({"generate", "longhaul", "--shipments", "0", "--out", scratch_.filePath("none")}).status, 2);
        const Run solved = run({"solve", scratch_.filePath("first"), "--method", "exact", "--json"});
        QVERIFY(solved.status == 0 && solved.out.contains("optimal") && solved.out.contains("layover"));
    }

    void generatesAWeekThatItCanSolve() {
        const QString week = scratch_.filePath("week");
        QCOMPARE(run({"generate", "consistent", "--max-route-novelty", "2", "--out", week}).status, 2);
        QCOMPARE(run({"generate", "consistent", "--customers", "6", "--days", "3", "--frequency", "1",
                      "--max-drivers-per-customer", "1", "--out", week})
                     .status,
                 0);
        QCOMPARE(run({"solve", week, "--method", "exact", "--out", week + "-plan"}).status, 0);
        QVERIFY(columnOf(readCsv((week + "-plan/consistency.csv").toStdString()), "days").startsWith("3|3|3|3|3|3|"));
    }

    void explainsItself() {
        QVERIFY(run({"--version"}).out.contains(ROUTEWRIGHT_VERSION));
        const Run help = run({"solve", "--help"});
        QVERIFY(help.status == 0 && help.out.contains("--time-limit"));
        QCOMPARE(run({}).status, 2);
        QCOMPARE(run({"solve", "x", "--bogus"}).status, 2);
    }

    void solvesChecksAndConverts() {
        const QString scenario = folderWith("good", {});
        const QString out = scratch_.filePath("out");
        const Run solve = run({"solve", "--set", "detour_factor=2", scenario, "--iterations", "50", "--json",
                               "--method", "exact", "--out", out});
        QCOMPARE(solve.status, 0);
        const QJsonObject plan = QJsonDocument::fromJson(solve.out).object();
        QCOMPARE(plan["objective"].toDouble(), 40);
        QCOMPARE(plan["status"].toString(), "optimal");
        QVERIFY(plan["bound"].toDouble() == 40 && plan["routes"].toArray().first().toObject().value("day").isNull());
        QVERIFY(solve.err.contains(out.toUtf8()) && !solve.err.contains('\r'));

        const Run failed = run({"check", scenario, out + "/plan.json"});
        QVERIFY(failed.status == 1 && failed.out.contains("objective 20.00, 2 broken rules"));
        QCOMPARE(run({"convert", scenario, scratch_.filePath("copy"), "--set", "detour_factor=2"}).status, 0);
        QCOMPARE(run({"check", scratch_.filePath("copy"), out + "/plan.json"}).status, 0);
        QCOMPARE(run({"check", scenario, out + "/stops.csv"}).status, 2);
        QCOMPARE(run({"convert", scenario, scratch_.filePath("book.ods")}).status, 2);
        for (const char* name : {"book.xlsx", "work.routewright"}) {
            QCOMPARE(run({"convert", scratch_.filePath("copy"), scratch_.filePath(name)}).status, 0);
            QCOMPARE(run({"check", scratch_.filePath(name), out + "/plan.json"}).status, 0);
            QCOMPARE(run({"convert", scenario, scratch_.filePath(name)}).status, 2);
        }
    }

    void plansOneSheetAndPrintsItsGuesses() {
        const QString sheet = scratch_.filePath("monday.csv");
        writeFile(sheet.toStdString(), "Client;Latitude;Longitude;Poids\nA;-33,9;18,5;6\nB;-33,8;18,6;6\n");
        const Run alone = run({"solve", sheet});
        QVERIFY(alone.status == 2 && alone.err.contains("--depot LAT,LON"));
        const Run whole = run({"solve", sheet, "--depot", "-33.92,18.42", "--vans", "3", "--capacity", "10", "--format",
                               "gpx,csv", "--separator", "semicolon", "--out", scratch_.filePath("monday")});
        QVERIFY2(whole.status == 0 && whole.out.contains("2 routes") && whole.err.contains("as demand"), whole.err);
        QVERIFY(QFileInfo::exists(scratch_.filePath("monday/plan.gpx")));
        QCOMPARE(run({"template", "crowd", scratch_.filePath("crowd.xlsx")}).status, 0);
        QCOMPARE(run({"solve", scratch_.filePath("crowd.xlsx"), "--iterations", "50"}).status, 0);
    }

    void printsTheFlagsThatSettleAQuestion() {
        const QString folder =
            folderWith("asked", {.customers = "id,x,y,Godzina,Driver's prio\nA,10,0,0:05,1\nB,1,0,9:00,2\n",
                                 .drivers = "id,Break (min)\nvan,30\n"});
        const Run asked = run({"solve", folder, "--iterations", "10"});
        QVERIFY2(asked.status == 2 && asked.out.isEmpty() && asked.err.contains("--map 'Godzina=latest'"), asked.err);
        const QByteArray flags = asked.err.mid(asked.err.indexOf("add: ") + 5).split('\n').front();
        QProcess shell;
        shell.start("sh", {"-c", R"("$0" solve "$1" --iterations 10 )" + flags, program(), folder});
        const Run answered = finish(shell);
        QVERIFY2(answered.status == 1 && answered.err.contains("Planned without \"Break (min)\""), answered.err);
        QCOMPARE(run({"solve", folder, "--map", "Godzina=deadline"}).status, 2);
    }

    void aReasonUsesThePlannersHeading() {
        const QString folder =
            folderWith("heavy", {.customers = "id,x,y,kg\nA,1,0,60\n", .drivers = "id,Payload (kg)\nvan,50\n"});
        const Run result = run({"solve", folder, "--iterations", "10", "--json"});
        QVERIFY2(result.out.contains(R"-(raise \"Payload (kg)\" by 10)-"), result.out);
    }

    void aCapacityIsForTheOnlyLoad() {
        const QString sheet = scratch_.filePath("bulky.csv");
        writeFile(sheet.toStdString(), "id,x,y,m3\nA,1,0,6\nB,2,0,6\n");
        const Run result =
            run({"solve", sheet, "--depot", "0,0", "--vans", "3", "--capacity", "10", "--iterations", "10"});
        QVERIFY2(result.status == 0 && result.out.contains("2 routes"), result.err);
    }

    void refusesToOverwriteItsInputBeforeItSolves() {
        const QString folder = scratch_.filePath("own");
        const QString sheet = folder + "/routes.csv";
        writeFile(sheet.toStdString(), "id,x,y\nA,1,1\n");
        const Run refused = run({"solve", sheet, "--depot", "0,0", "--vans", "1", "--out", folder});
        QVERIFY(refused.status == 2 && refused.out.isEmpty() && refused.err.contains("was read from this file"));
        QCOMPARE(columnOf(readCsv(sheet.toStdString()), "id"), "A");
    }

    void rescuesAPlanWhoseFileIsTakenDuringTheSolve() {
        const QString out = scratch_.filePath("taken");
        QProcess process;
        process.start(program(), {"solve", "resources/samples/french-parcels", "--time-limit", "3600", "--out", out});
        QTRY_VERIFY_WITH_TIMEOUT(isSolving(process), 120'000);
        writeFile((out + "/routes.csv").toStdString(), "id\nmine\n");
        process.terminate();
        const Run late = finish(process);
        QVERIFY2(late.status == 2 && late.err.contains("The plan is in"), late.err);
        QCOMPARE(columnOf(readCsv((out + "/routes.csv").toStdString()), "id"), "mine");
        const QString rescued = QDir(out).entryInfoList({"rescued-plan-*"}).value(0).filePath();
        QVERIFY(routewright::readPlan((rescued + "/plan.json").toStdString()));
    }

    void sweepsPastWhatThePlannerHasChanged() {
        const QString out = scratch_.filePath("study");
        const QStringList sweep{"sweep", folderWith("studied", {}), "--vary", "speed=40", "--out", out};
        const std::string results = (out + "/results.csv").toStdString();
        QCOMPARE(run(sweep).status, 0);
        QVERIFY(QFile::remove(out + "/.routewright-exports"));
        QVERIFY(run(sweep).out.contains("(kept)"));
        const std::string point = (out + "/" + columnOf(readCsv(results), "project")).toStdString();
        writeFile(point, "id\nmine\n");
        QCOMPARE(run(sweep).status, 0);
        QVERIFY(columnOf(readCsv(point), "id") == "mine" && columnOf(readCsv(results), "project").contains("-2."));
        writeFile(results, "id\nmine\n");
        const Run refused = run(sweep);
        QVERIFY(refused.status == 2 && refused.out.isEmpty() && columnOf(readCsv(results), "id") == "mine");
    }

    void letsNoControlCharacterReachTheTerminal() {
        const std::string name = "a\x1B[2J\a\x7F\u009B1m\u202E\u2066z";
        const QString text = QString::fromStdString(name);
        const QString folder =
            folderWith(text, {.customers = "id,x,y,skills," + name + "\nb,1,1,,\n" + name + ",1,1," + name + ",\n",
                              .drivers = "id\nv" + name + "\n"});
        const QString out = folder + "/out";
        static const QRegularExpression control(R"([^\P{Cc}\n]|[\x{202A}-\x{202E}\x{2066}-\x{2069}])");
        for (const QStringList& command : {QStringList{"solve", folder, "--out", out},
                                           {"solve", folder, "--json"},
                                           {"solve", folder + "/none"},
                                           {"solve", folder, "--" + text},
                                           {"check", folderWith("plain", {}), out + "/plan.json"},
                                           {"sweep", folder, "--vary", "speed=40," + text, "--out", out},
                                           {"convert", folder, folder + "/copy"},
                                           {"template", "standard", folder + "/template"}}) {
            const Run done = run(command);
            const QString shown = QString::fromUtf8(done.out + done.err);
            QVERIFY2(shown.contains("\\u202e") && !shown.contains(control), qPrintable(shown));
        }
        QCOMPARE(QJsonDocument::fromJson(run({"solve", folder, "--json"}).out)["unserved"][0]["id"].toString(), text);
    }

    void exitsWithOneForAPartialPlan() {
        const Run partial = run({"solve", folderWith("partial", {.customers = "id,x,y,skills\nA,1,1,crane\n"})});
        QVERIFY(partial.status == 1 && partial.out.contains("Impossible even alone"));
    }

    void exitsWithTwoAndWritesNothingForBadInput() {
        const QString out = scratch_.filePath("never");
        const Run bad =
            run({"solve", folderWith("bad", {.customers = "id,x,y\nA,one,1\nB,2,two\n"}), "--json", "--out", out});
        QVERIFY(bad.status == 2 && bad.out.isEmpty() && !QFileInfo::exists(out));
        QVERIFY(bad.err.contains("customers.csv, row 2, column x") &&
                bad.err.contains("customers.csv, row 3, column y"));
        for (const char* option : {"--method=magic", "--model=magic", "--set=speed", "--time-limit=-1"}) {
            QCOMPARE(run({"solve", folderWith("good", {}), option}).status, 2);
        }
    }

    void showsProgressOnATerminalAndKeepsTheBestOnInterrupt() {
        const int terminal = posix_openpt(O_RDWR | O_NOCTTY);
        std::array<char, 256> buffer{};
        QVERIFY(terminal >= 0 && unlockpt(terminal) == 0 && ptsname_r(terminal, buffer.data(), buffer.size()) == 0);
        QProcess process;
        process.setStandardErrorFile(buffer.data());
        process.start(program(), {"solve", "resources/samples/french-parcels", "--time-limit", "3600", "--json"});
        pollfd waiting{.fd = terminal, .events = POLLIN};
        QVERIFY(process.waitForStarted() && poll(&waiting, 1, 120'000) == 1);
        QVERIFY(QByteArray(buffer.data(), read(terminal, buffer.data(), buffer.size())).contains("objective"));
        kill(static_cast<pid_t>(process.processId()), SIGINT);
        const Run stopped = finish(process);
        close(terminal);
        QCOMPARE(stopped.status, 0);
        QCOMPARE(QJsonDocument::fromJson(stopped.out)["status"].toString(), "feasible");
    }
};

QTEST_GUILESS_MAIN(CliTest)
#include "cli_test.moc"
