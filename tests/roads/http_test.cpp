#include "roads/http.h"
#include "tests/roads/failures.h"
#include "tests/roads/loopback_server.h"

#include <QScopeGuard>
#include <QTest>

using namespace routewright::roads;
using namespace routewright::testing;
using Answer = LoopbackServer::Answer;

namespace {

constexpr Patience brief{.timeoutSeconds = 5, .firstPauseSeconds = 0.001};

QByteArray httpDateIn(int seconds) {
    const QDateTime then = QDateTime::currentDateTimeUtc().addSecs(seconds);
    return QLocale::c().toString(then, "ddd, dd MMM yyyy HH:mm:ss 'GMT'").toLatin1();
}

QString failureAt(const LoopbackServer& server) {
    return failureIn([&] { std::ignore = fetch(server.address(), brief); });
}

} // namespace

class HttpTest : public QObject {
    Q_OBJECT

private slots:
    void waitsAsLongAsItIsAsked() {
        for (const int status : {429, 503}) {
            int calls = 0;
            const LoopbackServer server([&](const QUrl& /*url*/) {
                return ++calls > 1 ? Answer{200, "ok"}
                                   : Answer{status, "", {{"Retry-After", status == 429 ? "1" : httpDateIn(2)}}};
            });
            const QDeadlineTimer asked(950, Qt::PreciseTimer);
            QCOMPARE(fetch(server.address(), brief).body, "ok");
            QVERIFY(asked.hasExpired());
        }
    }

    void givesUpAtOnceOnALongWait() {
        for (const QByteArray& wait : {QByteArray("3600"), httpDateIn(3610)}) {
            const LoopbackServer server([&](const QUrl& /*url*/) { return Answer{429, "", {{"Retry-After", wait}}}; });
            QCOMPARE(failureAt(server), "The server is busy (HTTP status 429), and asks for a wait of at least 1 h.");
            QCOMPARE(server.requests().size(), 1);
        }
    }

    void takesAPastOrUnreadableWaitForNone() {
        for (const QByteArray& wait : {QByteArray("soon"), QByteArray("-5"), httpDateIn(-3600)}) {
            const LoopbackServer server([&](const QUrl& /*url*/) { return Answer{503, "", {{"Retry-After", wait}}}; });
            QCOMPARE(failureAt(server), "The server failed 3 times: HTTP status 503.");
        }
    }

    void anEmptyReplyIsTriedAgainAndNamed() {
        for (const int status : {200, 204, Answer::hangUp}) {
            const LoopbackServer server([&](const QUrl& /*url*/) { return Answer{status}; });
            QCOMPARE(failureAt(server), "The server failed 3 times: its reply was empty.");
        }
        const LoopbackServer refusing([](const QUrl& /*url*/) { return Answer{404}; });
        QCOMPARE(fetch(refusing.address(), brief).status, 404);
    }

    void knowsEachSpellingOfThisComputer() {
        for (const char* url : {"http://localhost:5000", "http://LOCALHOST./a", "http://osrm.localhost",
                                "https://127.0.0.1", "http://127.8.9.10", "http://127.1", "http://me:word@127.0.0.1/",
                                "http://[::1]:5000", "http://[0:0:0:0:0:0:0:1]", "http://[::ffff:7f00:1]"}) {
            QVERIFY2(isLoopback(url), url);
        }
        for (const char* url : {"http://localhost.invalid", "http://127.0.0.1.invalid", "http://128.0.0.1",
                                "http://a.invalid/?b=http://localhost", "http://localhost@a.invalid", "localhost"}) {
            QVERIFY2(!isLoopback(url), url);
        }
    }

    void usesNoProxyForThisComputer() {
        const LoopbackServer proxy([](const QUrl& /*url*/) { return Answer{200, "proxied"}; });
        const LoopbackServer server([](const QUrl& /*url*/) { return Answer{200, "direct"}; });
        qunsetenv("no_proxy");
        qunsetenv("NO_PROXY");
        qputenv("http_proxy", proxy.address());
        const auto restore = qScopeGuard([] { qunsetenv("http_proxy"); });
        const QString address = QString::fromStdString(server.address()).replace("127.0.0.1", "127.1");
        QCOMPARE(fetch(address.toStdString(), brief).body, "direct");
    }
};

QTEST_GUILESS_MAIN(HttpTest)
#include "http_test.moc"
