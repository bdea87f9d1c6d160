#include "addresses/geocoder.h"
#include "roads/watch.h"
#include "tests/roads/loopback_server.h"

#include <QTemporaryDir>
#include <QTest>
#include <QUrlQuery>

#include <atomic>

using namespace routewright;
using namespace routewright::testing;
using addresses::Geocoder;
using Answer = LoopbackServer::Answer;

namespace {

constexpr roads::Patience brief{.timeoutSeconds = 5, .firstPauseSeconds = 0.001};

QByteArray place(const char* fields, const char* lat = "51.2") {
    return QString(R"({"lat":"%1","lon":"4.4","display_name":"at %1",%2})").arg(lat, fields).toUtf8();
}

QByteArray house(const char* parts, const char* lat = "51.2") {
    return place(qUtf8Printable(QString(R"("place_rank":30,"address":{%1})").arg(parts)), lat);
}

const QByteArray meir1 = house(R"("house_number":"1","road":"Meir","postcode":"2000","city":"Antwerpen")");

/// How sure it is and of what, or else its failure and the remedy.
QString outcomeOf(Geocoder geocoder, const std::string& address) {
    try {
        const std::optional<AddressMatch> match = geocoder.find(address);
        return QString::fromStdString(match ? std::string(wordFor(match->certainty)) + " " + match->label : "none");
    } catch (const roads::Failure& failure) {
        return QString::fromStdString(failure.what() + (" " + failure.remedy));
    }
}

QString outcomeOf(const LoopbackServer& server, const std::string& address) {
    return outcomeOf(Geocoder(server.address(), 0, brief), address);
}

} // namespace

class GeocoderTest : public QObject {
    Q_OBJECT

private slots:
    void weighsThePlaces_data() {
        QTest::addColumn<QString>("address");
        QTest::addColumn<QByteArray>("places");
        QTest::addColumn<QString>("expected");
        QTest::newRow("the house") << "Meir 1, 2000 Antwerpen" << meir1 << "house at 51.2";
        QTest::newRow("a flat's number") << "Meir 7, flat 1" << meir1 << "likely at 51.2";
        QTest::newRow("another letter") << "Meir 1b" << meir1 << "likely at 51.2";
        QTest::newRow("another postcode") << "Meir 1, 9000" << meir1 << "likely at 51.2";
        QTest::newRow("a rival behind a shop")
            << "Meir 1" << meir1 + ',' + meir1 + ',' + house(R"("house_number":"1","road":"Meir")", "50")
            << "likely at 51.2";
        QTest::newRow("behind its street")
            << "Meir 1" << place(R"("place_rank":26)", "51.3") + ',' + meir1 << "house at 51.2";
        const QByteArray north = house(R"("house_number":"100","road":"North Main Street")");
        QTest::newRow("its direction") << "100 N Main St" << north << "house at 51.2";
        QTest::newRow("another direction") << "100 S Main St" << north << "likely at 51.2";
        QTest::newRow("a building") << "ул. Мира, д. 12, корп. 2"
                                    << house(R"("house_number":"12 к2","road":"улица Мира")") << "house at 51.2";
        QTest::newRow("no road") << "Lhota 12" << house(R"("house_number":"12","village":"Lhota")") << "house at 51.2";
        QTest::newRow("a quoted rank") << "Meir" << place(R"("place_rank":"26")") << "street at 51.2";
        QTest::newRow("null parts") << "Meir 1" << place(R"("place_rank":30,"address":null)") << "likely at 51.2";
        QTest::newRow("a country") << "Qwxz, Belgium" << place(R"("place_rank":4)") << "none";
        QTest::newRow("a state") << "Qwxz, Bayern" << place(R"("place_rank":8,"addresstype":"state")") << "none";
        QTest::newRow("a city state") << "Berlin" << place(R"("place_rank":8,"addresstype":"city")") << "town at 51.2";
    }

    void weighsThePlaces() {
        QFETCH(const QString, address);
        QFETCH(const QByteArray, places);
        QFETCH(const QString, expected);
        const LoopbackServer server([&](const QUrl& /*url*/) { return Answer{200, '[' + places + ']'}; });
        QCOMPARE(outcomeOf(server, address.toStdString()), expected);
    }

    void aFailureIsExplainedAndNotRemembered_data() {
        QTest::addColumn<int>("status");
        QTest::addColumn<QByteArray>("body");
        QTest::addColumn<QString>("words");
        QTest::newRow("bad query") << 400 << QByteArray(R"({"error":{"code":400,"message":"Too long"}})")
                                   << R"("Meir 1" with HTTP status 400: "Too long". Correct that address)";
        QTest::newRow("blocked") << 403 << QByteArray() << "403. Check that you may use";
        QTest::newRow("moved") << 301 << QByteArray() << "redirects to";
        QTest::newRow("too many") << 429 << QByteArray() << "429";
        QTest::newRow("query timed out") << 503 << QByteArray() << "503";
        QTest::newRow("error with 200") << 200 << QByteArray(R"({"error":"No database"})") << "No database";
        QTest::newRow("empty") << 200 << QByteArray() << "was empty";
        QTest::newRow("cut short") << 200 << '[' + meir1 << "no list";
        QTest::newRow("no position") << 200 << QByteArray(R"([{"place_rank":30}])") << "not on the globe";
    }

    void aFailureIsExplainedAndNotRemembered() {
        QFETCH(const int, status);
        QFETCH(const QByteArray, body);
        QFETCH(const QString, words);
        const QTemporaryDir cache;
        const roads::Watch watch({.cacheFolder = cache.path().toStdString()});
        std::atomic isBroken = false;
        const LoopbackServer server(
            [&](const QUrl& /*url*/) { return isBroken ? Answer{status, body} : Answer{200, '[' + meir1 + ']'}; });
        QCOMPARE(outcomeOf(server, "1 Meir"), "house at 51.2");
        isBroken = true;
        const QString failure = outcomeOf(server, "Meir 1");
        QVERIFY2(failure.contains(words), qPrintable(failure));
        // These push the earlier answer out of memory, and it must then come from the disk.
        const std::array others{Geocoder(server.address() + "/a"), Geocoder(server.address() + "/b")};
        QCOMPARE(outcomeOf(server, "1 Meir"), "house at 51.2");
        isBroken = false;
        QCOMPARE(outcomeOf(server, "Meir 1"), "house at 51.2");
    }

    void aMissIsAskedAgainOnceItIsOld() {
        std::atomic hasMap = false;
        const LoopbackServer server(
            [&](const QUrl& /*url*/) { return Answer{200, hasMap ? '[' + meir1 + ']' : QByteArray("[]")}; });
        QCOMPARE(outcomeOf(server, "Meir 1"), "none");
        hasMap = true;
        QCOMPARE(outcomeOf(server, "Meir 1"), "none");
        for (int time = 0; time < 2; ++time) {
            QCOMPARE(outcomeOf(Geocoder(server.address(), 0, brief, {}), "Meir 1"), "house at 51.2");
        }
        QCOMPARE(server.requests().size(), 2);
    }

    void sendsTheServersKeyButNoEmptyQuery() {
        const LoopbackServer server([](const QUrl& url) {
            const bool isRight = url.path().endsWith("/search") && QUrlQuery(url).queryItemValue("key") == "abc";
            return Answer{isRight ? 200 : 404, '[' + meir1 + ']'};
        });
        QCOMPARE(outcomeOf(Geocoder(server.address() + "/?key=abc", 0, brief), "Meir 1"), "house at 51.2");
        QCOMPARE(outcomeOf(server, "?, ..."), "none");
        QCOMPARE(server.requests().size(), 1);
    }
};

QTEST_GUILESS_MAIN(GeocoderTest)
#include "geocoder_test.moc"
