#include "tests/roads/mirror_server.h"
#include "tests/support/scenarios.h"

#include <QDir>
#include <QProcess>
#include <QTest>

using namespace routewright;
using namespace routewright::testing;
using Answer = LoopbackServer::Answer;
using Request = LoopbackServer::Request;

class RoadsCommandTest : public QObject {
    Q_OBJECT

    struct Run {
        int status = -1;
        QString out;
        QString err;
    };

    const QByteArray ring_ = asPbf(OsmFile("D       A\n\n\n\nC       B").way("DABCD", "oneway=yes"));
    std::unique_ptr<QTemporaryDir> scratch_;

    QString pathOf(const QString& name) { return scratch_->filePath(name); }

    void start(QProcess& process, const QStringList& arguments) {
        process.setWorkingDirectory(scratch_->path());
        process.start(QCoreApplication::applicationDirPath() + "/routewright-cli", arguments);
    }

    static Run finish(QProcess& process) {
        const bool ended = process.waitForFinished() && process.exitStatus() == QProcess::NormalExit;
        return {ended ? process.exitCode() : -1, process.readAllStandardOutput(), process.readAllStandardError()};
    }

    Run run(const QStringList& arguments) {
        QProcess process;
        start(process, arguments);
        return finish(process);
    }

    static QStringList roadsFrom(const MirrorServer& server) {
        return {"roads", "day", "--from", QString::fromStdString(server.address())};
    }

    static MirrorServer::Quirk claiming(const QByteArray& size) {
        return [size](const Request& request, Answer& answer) {
            if (request.method == "HEAD") {
                answer.headers["Content-Length"] = size;
            }
        };
    }

private slots:
    void init() {
        scratch_ = std::make_unique<QTemporaryDir>();
        qputenv("XDG_CACHE_HOME", pathOf("cache").toUtf8());
        qputenv("XDG_DATA_HOME", pathOf("data").toUtf8());
        writeFolder(pathOf("day").toStdString(),
                    {.depots = "id,lat,lon\nD,0,10\n", .customers = "id,lat,lon\nSecret,0,10.00456\n"});
    }

    void turnsEstimatesIntoRoads() {
        const MirrorServer server(ring_);
        const Run straight = run({"solve", "day", "--iterations", "10"});
        QVERIFY(straight.status == 0 && straight.out.contains("straight-line estimates"));
        const Run got = run(roadsFrom(server) + QStringList{"--out", "area.osm.pbf"});
        QVERIFY2(got.status == 0, qPrintable(got.err));
        QCOMPARE(got.out, pathOf("area.osm.pbf\n"));
        QVERIFY(got.err.contains("Ringland covers the stops: 0.1 MB") && got.err.contains("OpenStreetMap"));
        const QByteArray sent = server.requests().join();
        QVERIFY(!sent.contains("Secret") && !sent.contains("10.00") && !sent.contains('?'));
        const Run driven = run({"solve", "day", "--iterations", "10", "--set", "roads=area.osm.pbf"});
        QVERIFY2(driven.out.contains("2.4 km") && !driven.out.contains("estimates"), qPrintable(driven.out));
    }

    void aDownloadServesForAMonthAndItsCutForGood() {
        const MirrorServer server(ring_);
        const QString first = run(roadsFrom(server)).out.trimmed();
        QVERIFY(first.startsWith(pathOf("data/routewright/roads/ring-")));
        QCOMPARE(run(roadsFrom(server)).out.trimmed(), first);
        QCOMPARE(server.downloads().size(), 1);
        testing::writeFile(pathOf("cache/routewright/downloads/mine.osm.pbf").toStdString(), "mine");
        for (const auto& file :
             std::filesystem::directory_iterator(pathOf("cache/routewright/downloads").toStdString())) {
            last_write_time(file, file.last_write_time() - std::chrono::days(31));
        }
        const QString second = run(roadsFrom(server)).out.trimmed();
        QCOMPARE(server.downloads().size(), 2);
        QVERIFY(second != first && QFile::exists(first) && QFile::exists(second));
        QVERIFY(QFile::exists(pathOf("cache/routewright/downloads/mine.osm.pbf")));
    }

    void makesTheFileThatTheScenarioNames() {
        const MirrorServer server(ring_);
        testing::writeFile(pathOf("day/settings.csv").toStdString(), "key,value\nroads,area.osm.pbf\n");
        QCOMPARE(run(roadsFrom(server) + QStringList{"--out", "day/area.osm.pbf"}).status, 0);
        QCOMPARE(run({"solve", "day", "--iterations", "10"}).status, 0);
    }

    void refusesBeforeItAsksTheServer() {
        const MirrorServer server(ring_);
        testing::writeFile(pathOf("taken.osm.pbf").toStdString(), "mine");
        for (const char* out : {"taken.osm.pbf", "area.csv", "taken.osm.pbf/area.osm.pbf"}) {
            QCOMPARE(run(roadsFrom(server) + QStringList{"--out", out}).status, 2);
        }
        writeFolder(pathOf("day").toStdString(), {});
        QVERIFY(run(roadsFrom(server)).err.contains("on a plane"));
        QVERIFY(!run({"solve", "day"}).out.contains("estimates"));
        QVERIFY(server.requests().isEmpty());
    }

    void aLargeDownloadNeedsAYesAndRoom() {
        const MirrorServer huge(ring_, claiming("900000000000000"));
        QVERIFY(run(roadsFrom(huge) + QStringList{"--yes"}).err.contains("is free"));
        const MirrorServer large(ring_, claiming("1100000000"));
        const Run unconfirmed = run(roadsFrom(large));
        QVERIFY(unconfirmed.status == 2 && unconfirmed.err.contains("1.1 GB") && unconfirmed.err.contains("--yes"));
        QVERIFY(huge.downloads().isEmpty() && large.downloads().isEmpty());
        QCOMPARE(run(roadsFrom(large) + QStringList{"--yes"}).status, 0);
    }

    void discardsADownloadThatIsNoExtract() {
        MirrorServer server("<html>");
        QVERIFY(run(roadsFrom(server)).err.contains("cannot be read"));
        server.renew(ring_);
        QCOMPARE(run(roadsFrom(server)).status, 0);
    }

    void aSignalStopsIt() {
        const MirrorServer server(ring_, [](const Request& request, Answer& answer) {
            answer.status = MirrorServer::isDownload(request) ? 0 : answer.status;
        });
        QProcess process;
        start(process, roadsFrom(server));
        QTRY_COMPARE(server.downloads().size(), 1);
        process.terminate();
        const Run stopped = finish(process);
        QVERIFY(stopped.status == 1 && stopped.out.isEmpty() && stopped.err.contains("again to resume"));
    }
};

QTEST_GUILESS_MAIN(RoadsCommandTest)
#include "roads_command_test.moc"
