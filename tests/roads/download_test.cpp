#include "downloads/download.h"
#include "downloads/partial_file.h"
#include "tests/roads/failures.h"
#include "tests/roads/mirror_server.h"

#include <QTest>

using namespace routewright;
using namespace routewright::downloads;
using namespace routewright::testing;
using Answer = LoopbackServer::Answer;
using Request = LoopbackServer::Request;

namespace {

constexpr roads::Patience brief{.timeoutSeconds = 1, .firstPauseSeconds = 0.001, .attempts = 2};

QByteArray countingFrom(int first) {
    QByteArray bytes;
    while (bytes.size() < 400'000) {
        bytes += QByteArray::number(first++) + ' ';
    }
    return bytes;
}

} // namespace

class DownloadTest : public QObject {
    Q_OBJECT

    const QByteArray content_ = countingFrom(0);
    std::unique_ptr<QTemporaryDir> scratch_;
    std::filesystem::path target_;

    void get(const MirrorServer& server) {
        const Mirror mirror(server.address(), brief);
        download(mirror, mirror.rebased("https://origin.invalid/africa/ring-latest.osm.pbf"), target_, "Ringland");
    }

    QString failureAt(const MirrorServer& server) {
        return failureIn([&] { get(server); });
    }

    /// As a click on Stop does, part of the way through.
    void getSome(const MirrorServer& server) {
        const std::stop_source stop;
        const auto stopSoon = [&](std::string_view /*step*/, double share) { share > 0.25 && stop.request_stop(); };
        const roads::Watch watch({.onProgress = stopSoon, .stop = stop.get_token()});
        QCOMPARE(failureAt(server), "It was stopped.");
        QVERIFY(!exists(target_) && PartialFile(target_).size() > 100'000);
    }

private slots:
    void init() {
        scratch_ = std::make_unique<QTemporaryDir>();
        target_ = scratch_->filePath("downloads/ring.osm.pbf").toStdString();
    }

    void followsLatestToTheDatedFileAndReports() {
        const MirrorServer server(content_);
        QStringList steps;
        const roads::Watch watch(
            {.onProgress = [&](std::string_view step, double /*share*/) { steps << QString::fromUtf8(step); }});
        get(server);
        QCOMPARE(bytesOf(target_), content_);
        QCOMPARE(QDir(target_.parent_path()).entryList(QDir::Files | QDir::Hidden), {"ring.osm.pbf"});
        QVERIFY(steps.contains("Downloading Ringland: 0.2 MB of 0.4 MB") && steps.contains("Checking the download"));
        QCOMPARE(server.downloads().size(), 1);
        for (const QByteArray& request : server.requests()) {
            QVERIFY(request.contains("User-Agent: Routewright/"));
        }
    }

    void resumesAfterAStop() {
        const MirrorServer server(content_);
        getSome(server);
        const QByteArray range = "Range: bytes=" + QByteArray::number(PartialFile(target_).size()) + "-\r\n";
        get(server);
        QCOMPARE(bytesOf(target_), content_);
        QVERIFY(server.downloads().size() == 2 && server.downloads().back().contains(range));
    }

    void outlastsAnyNumberOfDropsWhileItGetsFurther() {
        const MirrorServer server(content_, [](const Request& request, Answer& answer) {
            answer.sentBytes = MirrorServer::isDownload(request) ? 50'001 : -1;
        });
        get(server);
        QCOMPARE(bytesOf(target_), content_);
        QCOMPARE(server.downloads().size(), 8);
    }

    void startsAgainWhereItCannotResume_data() {
        QTest::addColumn<int>("status");
        QTest::addColumn<QByteArray>("header");
        QTest::addColumn<QByteArray>("value");
        QTest::newRow("Range is ignored") << 200 << QByteArray("Accept-Ranges") << QByteArray("none");
        QTest::newRow("Range is refused") << 416 << QByteArray("Accept-Ranges") << QByteArray("bytes");
        QTest::newRow("another range") << 206 << QByteArray("Content-Range") << QByteArray("bytes 5-9/400000");
        QTest::newRow("If-Range is ignored") << 206 << QByteArray("ETag") << QByteArray("\"newer\"");
    }

    void startsAgainWhereItCannotResume() {
        QFETCH(const int, status);
        QFETCH(const QByteArray, header);
        QFETCH(const QByteArray, value);
        const MirrorServer server(content_, [&](const Request& request, Answer& answer) {
            if (!request.header("Range").isEmpty()) {
                answer.status = status;
                answer.headers[header] = value;
                answer.body = status == 200 ? content_ : QByteArray(answer.body.size(), 'x');
            }
        });
        getSome(server);
        get(server);
        QCOMPARE(bytesOf(target_), content_);
        QVERIFY(server.downloads().at(1).contains("Range"));
    }

    void resumesByTheDateWhereTheTagIsWeak() {
        const MirrorServer server(content_, [](const Request& /*request*/, Answer& answer) {
            answer.headers.insert({{"ETag", "W/\"1\""}, {"Last-Modified", "Fri, 01 Jan 2027 00:00:00 GMT"}});
        });
        getSome(server);
        get(server);
        QVERIFY(server.downloads().back().contains("If-Range: Fri, 01 Jan 2027"));
    }

    void takesTheNewFileIfItChangedDuringAStop() {
        MirrorServer server(content_);
        getSome(server);
        server.renew(countingFrom(7));
        get(server);
        QCOMPARE(bytesOf(target_), countingFrom(7));
    }

    void takesTheNewFileIfItChangedDuringADrop() {
        const QByteArray longer = countingFrom(7) + "and more";
        MirrorServer server(content_, [&](const Request& request, Answer& answer) {
            if (MirrorServer::isDownload(request) && answer.body == content_) {
                answer.sentBytes = 1000;
                server.renew(longer);
            }
        });
        get(server);
        QCOMPARE(bytesOf(target_), longer);
    }

    void discardsWhatDoesNotMatchItsChecksum() {
        int downloads = 0;
        const MirrorServer server(content_, [&](const Request& request, Answer& answer) {
            if (MirrorServer::isDownload(request) && ++downloads == 1) {
                answer.body[1234] = 'x';
            }
        });
        QVERIFY(failureAt(server).contains("does not match its checksum"));
        QVERIFY(!exists(target_) && PartialFile(target_).size() == 0);
        get(server);
        QCOMPARE(bytesOf(target_), content_);
    }

    void needsAChecksumBeforeItStarts() {
        for (const auto& [ending, given, works] : {std::tuple{"270101.osm.pbf.md5", Answer{404}, true},
                                                   {".md5", Answer{404}, false},
                                                   {".md5", Answer{200, "<html>"}, false}}) {
            const MirrorServer server(content_, [&](const Request& request, Answer& answer) {
                answer = request.path().endsWith(ending) ? given : answer;
            });
            QVERIFY(failureAt(server).contains(works ? "none" : "has no checksum"));
            QCOMPARE(server.downloads().size(), works ? 1 : 0);
        }
    }

    void onlyAnExtractOverHttpsMayComeFromAnotherServer() {
        QVERIFY(mayRedirect("https://a.example/x-latest.osm.pbf", "https://b.example/pub/x.osm.pbf"));
        QVERIFY(!mayRedirect("https://a.example/x-latest.osm.pbf", "http://b.example/x.osm.pbf"));
        QVERIFY(!mayRedirect("https://a.example/index-v1.json", "https://b.example/index-v1.json"));
    }

    void followsNoRedirectOffTheServerOrInACircle() {
        const MirrorServer other(content_);
        for (const auto& [place, words] :
             {std::pair{QByteArray::fromStdString(other.address() + "/a.osm.pbf"), "points to another server"},
              {"ring-latest.osm.pbf", "redirects more than 5 times"}}) {
            const MirrorServer server(content_, [&](const Request& request, Answer& answer) {
                answer = MirrorServer::isDownload(request) ? Answer{307, "", {{"Location", place}}} : answer;
            });
            QVERIFY2(failureAt(server).contains(words), words);
        }
        QVERIFY(other.requests().isEmpty());
    }

    void timesOutAStallButNotASlowDownload() {
        const MirrorServer slow(content_, [](const Request& request, Answer& answer) {
            answer.millisecondsToSend = MirrorServer::isDownload(request) ? 1600 : 0;
        });
        get(slow);
        QCOMPARE(slow.downloads().size(), 1);
        const MirrorServer stalled(content_, [](const Request& request, Answer& answer) {
            answer.status = MirrorServer::isDownload(request) ? 0 : answer.status;
        });
        QCOMPARE(failureAt(stalled), "The server failed 2 times: Timeout was reached.");
    }

    void aFullDiskIsReportedAndResumedFrom() {
        const MirrorServer server(content_);
        QVERIFY(failureOnAFullDisk(100'000, [&] { get(server); }).startsWith("The roads cannot be written to"));
        QVERIFY(!exists(target_));
        get(server);
        QVERIFY(bytesOf(target_) == content_ && server.downloads().back().contains("bytes=100000-"));
    }

    void twoDownloadsDoNotShareAFile() {
        const MirrorServer server(content_);
        const PartialFile held(target_);
        QCOMPARE(failureAt(server), "These roads are being downloaded already.");
    }

    void putsTheIndexsAddressesOnTheMirror() {
        const Mirror mirror(" http://localhost:81/osm/ ");
        for (const char* listed :
             {"https://origin.invalid/europe/a.osm.pbf", "http://localhost:81/osm/europe/a.osm.pbf",
              "https://origin.invalid/../europe/a.osm.pbf?b=c"}) {
            QCOMPARE(mirror.rebased(listed), "http://localhost:81/osm/europe/a.osm.pbf");
        }
        QVERIFY(failureIn([&] { std::ignore = mirror.rebased("file:///a.osm.pbf"); }).contains("no extract"));
        for (const char* address : {"", "localhost", "ftp://localhost", "http://localhost/?a"}) {
            QVERIFY2(failureIn([&] { std::ignore = Mirror(address); }).contains("no download address"), address);
        }
    }
};

QTEST_GUILESS_MAIN(DownloadTest)
#include "download_test.moc"
