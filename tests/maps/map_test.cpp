#include "maps/map_style.h"
#include "maps/map_view.h"
#include "maps/scene_layout.h"
#include "maps/thumbnail.h"

#include <QBuffer>
#include <QGeoCoordinate>
#include <QQuickItem>
#include <QQuickWidget>
#include <QSignalSpy>
#include <QStandardPaths>
#include <QTcpServer>
#include <QTcpSocket>
#include <QTemporaryDir>
#include <QTest>

#include <algorithm>
#include <array>
#include <ranges>

using namespace routewright::maps;

namespace {

constexpr QPointF brussels(4.35, 50.85);
constexpr QPointF ostend(2.92, 51.22);
constexpr QPointF arlon(5.82, 49.68);

MapScene belgium() {
    return {.markers = {{brussels, MarkerKind::Depot}, {ostend, MarkerKind::Customer, {}, 0}, {arlon}},
            .routes = {{QPolygonF({brussels, ostend}), Qt::blue}}};
}

/// Answers every request with one green tile.
class TileServer : public QTcpServer {
public:
    TileServer() {
        listen(QHostAddress::LocalHost);
        connect(this, &QTcpServer::newConnection, this, [this] {
            QTcpSocket* socket = nextPendingConnection();
            connect(socket, &QTcpSocket::readyRead, this, [this, socket] { answer(*socket); });
        });
    }

    [[nodiscard]] QUrl address() const { return {QString("http://127.0.0.1:%1").arg(serverPort())}; }
    [[nodiscard]] const QList<QByteArray>& requests() const { return requests_; }

private:
    void answer(QTcpSocket& socket) {
        requests_ << socket.readAll();
        QImage tile(256, 256, QImage::Format_RGB32);
        tile.fill(Qt::green);
        QBuffer png;
        tile.save(&png, "PNG");
        socket.write("HTTP/1.1 200 OK\r\nConnection: close\r\nContent-Length: " + QByteArray::number(png.size()) +
                     "\r\n\r\n" + png.data());
        socket.disconnectFromHost();
    }

    QList<QByteArray> requests_;
};

void show(MapView& view) {
    view.resize(640, 480);
    view.show();
    view.setScene(belgium());
    view.fit();
    QVERIFY(QTest::qWaitForWindowExposed(&view));
}

QColor colourAt(MapView& view, QPointF position) {
    return view.findChild<QQuickWidget*>()->grabFramebuffer().pixelColor(view.pixelOf(position).toPoint());
}

/// Looks at points less than a tile apart, so that none is missed.
bool isCoveredByTiles(MapView& view) {
    const QImage picture = view.findChild<QQuickWidget*>()->grabFramebuffer();
    return std::ranges::all_of(std::views::cartesian_product(std::array{0, 213, 426, 639}, std::array{0, 240, 479}),
                               [&](const auto& point) {
                                   const QColor colour = picture.pixelColor(std::get<0>(point), std::get<1>(point));
                                   return colour.green() > std::max(colour.red(), colour.blue()) + 20;
                               });
}

} // namespace

class MapTest : public QObject {
    Q_OBJECT

    QTemporaryDir cache_;

private slots:
    void initTestCase() { qputenv("XDG_CACHE_HOME", cache_.path().toUtf8()); }
    void init() { QTest::failOnWarning(QRegularExpression("qml|QML")); }

    void zoomsAroundThePointer() {
        Camera camera;
        camera.fit(boundsOf(projected(belgium())), false);
        const QPointF before = camera.toScreen(toWorld(arlon, false));
        camera.zoomAt(before, 8);
        QVERIFY(QLineF(camera.toScreen(toWorld(arlon, false)), before).length() < 1e-3);
        QCOMPARE(toLongitudeLatitude(toWorld(arlon, false)), arlon);
    }

    void showsADayInFijiAcrossThe180thMeridian() {
        constexpr QPointF suva(178.44, -18.14);
        constexpr QPointF lakeba(-178.8, -18.2);
        constexpr QPointF savaii(-172.4, -13.6);
        const MapScene fiji{.markers = {{suva, MarkerKind::Depot}, {lakeba}, {{-171, -12.5}}},
                            .routes = {{QPolygonF({suva, lakeba}), Qt::blue}}};
        const TileServer server;
        MapView view;
        show(view);
        view.setScene(fiji);
        view.fit();
        const QLineF leg(view.pixelOf(suva), view.pixelOf(lakeba));
        QVERIFY(leg.x1() > 0 && leg.dx() > 100 && leg.dx() < 200);
        QCOMPARE(view.targetAt(leg.center()).route, 0);
        QCOMPARE(view.targetAt(leg.p2()).marker, 1);
        QCOMPARE(view.positionAt(leg.p2()), lakeba);
        const QImage picture = thumbnailOf(fiji, *BaseMap::load().result(), view.size(), 1, false);
        for (const QPointF land : {QPointF(178, -17.8), savaii}) {
            QCOMPARE_NE(picture.pixelColor(view.pixelOf(land).toPoint()), MapStyle::of(false).water);
        }
        view.setTileServer(server.address());
        QTRY_VERIFY_WITH_TIMEOUT(isCoveredByTiles(view), 30'000);
        QCOMPARE(QFileInfo(QStandardPaths::writableLocation(QStandardPaths::CacheLocation) + "/tiles").permissions() &
                     (QFile::ExeGroup | QFile::ExeOther | QFile::ExeOwner),
                 QFile::ExeOwner);
    }

    void drawsALegThatLeavesOneEdgeOfTheWorldAtTheOtherToo() {
        const MapScene scene = projected({.routes = {{QPolygonF({QPointF(170, 0), QPointF(-170, 0)})}}});
        Camera camera;
        camera.fit({0, 0, 1, 1}, false);
        const QList<QLineF> parts = SceneLayout(scene, camera).legs.at(0);
        QCOMPARE(parts.size(), 2);
        QVERIFY(parts[0].x1() > 600 && parts[1].x2() < 40 && parts[0].dx() > 0 && parts[1].dx() > 0);
    }

    void clustersCrowdsButNeverALeftover() {
        MapScene scene{.planar = true, .markers = {{{50, 50}, MarkerKind::Unserved}}};
        for (int index = 0; index < 10'000; ++index) {
            scene.markers.push_back({QPoint(index % 100, index / 100)});
        }
        Camera camera;
        camera.fit(boundsOf(scene), true);
        const SceneLayout far(scene, camera);
        QVERIFY(far.spots.size() < 200);
        QCOMPARE(std::ranges::fold_left(far.spots, 0, [](int sum, const auto& spot) { return sum + spot.count; }),
                 10'001);
        QCOMPARE(far.targetAt(scene, camera.toScreen({50, 50}), -1).marker, 0);
        camera.zoomAt({320, 240}, 10);
        const SceneLayout near(scene, camera);
        QVERIFY(near.spots.size() < 500 &&
                std::ranges::all_of(near.spots, [](const auto& spot) { return spot.count == 1; }));
    }

    void showsLandAndSeaWithNoNetwork() {
        MapView view;
        show(view);
        QTRY_COMPARE(colourAt(view, {2.7, 51.3}), MapStyle::of(false).water);
        const QImage picture = thumbnailOf(belgium(), *BaseMap::load().result(), view.size(), 1, false);
        QCOMPARE(picture.pixelColor(view.pixelOf({5.3, 50.1}).toPoint()), MapStyle::of(false).land);
    }

    void reportsClicksAndFollowsDrags() {
        MapView view;
        show(view);
        auto* quick = view.findChild<QQuickWidget*>();
        QSignalSpy clicks(&view, &MapView::clicked);
        QTest::mouseClick(quick, Qt::LeftButton, {}, ((view.pixelOf(brussels) + view.pixelOf(ostend)) / 2).toPoint());
        QTest::mouseClick(quick, Qt::LeftButton, {}, view.pixelOf(arlon).toPoint());
        QCOMPARE(clicks.size(), 2);
        QVERIFY((clicks[0][0].value<MapTarget>() == MapTarget{.route = 0}));
        QVERIFY((clicks[1][0].value<MapTarget>() == MapTarget{.marker = 2}));

        const QPointF before = view.pixelOf(arlon);
        QTest::mousePress(quick, Qt::LeftButton, {}, {300, 300});
        for (int step = 1; step <= 10; ++step) {
            QTest::mouseMove(quick, {300 - (10 * step), 300});
        }
        QTest::mouseRelease(quick, Qt::LeftButton, {}, {200, 300});
        QVERIFY(view.pixelOf(arlon).x() < before.x() - 70);
        QCOMPARE(clicks.size(), 2);
    }

    void pointsAtWhatIsUnderAPointerThatEnters() {
        MapView view;
        show(view);
        const QSignalSpy pointings(&view, &MapView::pointed);
        const QPointF inMap = view.pixelOf(arlon);
        const QPointF inWindow = view.pixelOf(ostend);
        QEnterEvent entry(inMap, inWindow, view.mapToGlobal(inMap));
        QCoreApplication::sendEvent(view.findChild<QQuickWidget*>(), &entry);
        QVERIFY(!pointings.empty());
        QCOMPARE(pointings.last()[0].value<MapTarget>().marker, 2);
    }

    void laysTilesOnTopAndKeepsToTheTilePolicy() {
        const TileServer server;
        MapView view;
        show(view);
        view.setTileServer(server.address());
        // Waits for them all, also because Qt Location leaks the replies that are under way when a map ends.
        QTRY_VERIFY_WITH_TIMEOUT(isCoveredByTiles(view), 30'000);

        QPointF tilePixel;
        auto* map = view.findChild<QQuickWidget*>()->rootObject()->findChild<QObject*>("streetMap");
        QVERIFY(QMetaObject::invokeMethod(map, "fromCoordinate", qReturnArg(tilePixel),
                                          QGeoCoordinate(arlon.y(), arlon.x()), false));
        QVERIFY(QLineF(tilePixel, view.pixelOf(arlon)).length() < 0.5);

        // The probe, and what is on the screen: at most 4 by 3 tiles of one zoom level.
        QVERIFY(server.requests().size() <= 13);
        for (const QByteArray& request : server.requests()) {
            QVERIFY2(request.startsWith("GET /0/0/0.png ") || request.startsWith("GET /7/"), request);
            QVERIFY2(request.contains("Routewright/"), request);
        }
    }
};

QTEST_MAIN(MapTest)
#include "map_test.moc"
