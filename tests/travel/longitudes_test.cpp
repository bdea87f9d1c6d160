#include "io/exports/plan_maps.h"
#include "tests/support/osm_file.h"
#include "tests/support/scenarios.h"
#include "travel/longitudes.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QPointF>
#include <QTemporaryDir>
#include <QTest>

#include <random>

using namespace routewright;
using namespace routewright::testing;

namespace {

using Lines = std::vector<std::vector<Position>>;

} // namespace

class LongitudesTest : public QObject {
    Q_OBJECT

private slots:
    void cutsALineWhereItCrosses() {
        const auto cut = [](const std::vector<Position>& line) { return cutAtAntimeridian(line); };
        QVERIFY((cut({{179, 0}, {-177, 4}}) == Lines{{{179, 0}, {180, 1}}, {{-180, 1}, {-177, 4}}}));
        QVERIFY((cut({{-80, 0}, {80, 0}}) == Lines{{{-80, 0}, {80, 0}}}));
        QVERIFY((cut({{179, 0}, {-180, 1}, {179, 2}}) == Lines{{{179, 0}, {180, 1}, {179, 2}}}));
        QVERIFY((cut({{180, 0}, {-179, 1}}) == Lines{{{-180, 0}, {-179, 1}}}));
    }

    void boundsALineAlikeWhereverOnTheGlobeItLies() {
        std::mt19937 random(1);
        std::uniform_real_distribution<double> degrees(-40, 40);
        for (int middle = -180; middle < 180; middle += 7) {
            std::vector<Position> line(5);
            std::ranges::generate(line, [&] { return Position{degrees(random), degrees(random)}; });
            const auto [west, east] = std::ranges::minmax(line, {}, &Position::x);
            for (Position& point : line) {
                point.x = std::remainder(point.x + middle, 360);
            }
            const Bounds bounds = boundsOf({&line, 1});
            QCOMPARE(bounds.width(), east.x - west.x);
            QCOMPARE(bounds.west, std::remainder(west.x + middle, 360));
            QCOMPARE(bounds.nearestTo({std::remainder(bounds.east + 20, 360), 0}).x, bounds.east);
        }
    }

    void exportsADayInFijiTheShortWay() {
        const auto scenario = scenarioOf({.depots = "id,lat,lon\nLabasa,-16,179\n",
                                          .customers = "id,lat,lon\nLau,-18,-179\n",
                                          .settings = "key,value\nmodel,longhaul\nmax_work,6:00\n"});
        const Plan plan = solved(*scenario, 10);
        const Audit audit = auditPlan(*scenario, plan);
        QCOMPARE_GT(audit.routes.at(0).layovers, 0);
        const QJsonDocument json =
            QJsonDocument::fromJson(QByteArray::fromStdString(toGeoJson(*scenario, plan, audit)));
        QCOMPARE(json["bbox"].toArray(), (QJsonArray{179, -18, -179, -16}));
        const QJsonValue route = json["features"].toArray().last()["geometry"];
        QCOMPARE(route["type"].toString(), "MultiLineString");
        QCOMPARE(route["coordinates"].toArray().size(), 3);
        const auto pointOf = [](const QJsonValue& pair) { return QPointF(pair[0].toDouble(), pair[1].toDouble()); };
        QCOMPARE(pointOf(route["coordinates"][0].toArray().last()), QPointF(180, -17));
        QCOMPARE(pointOf(route["coordinates"][1][0]), QPointF(-180, -17));
    }

    void drivesARoadThatOpenStreetMapSplitsThere() {
        OsmFile taveuni;
        for (int id = 0; const double longitude : {179.99, 180.0, -180.0, -179.99}) {
            taveuni.addNode(++id, {longitude, -16.8});
        }
        taveuni.addWay({1, 2}, "highway=primary");
        taveuni.addWay({3, 4}, "highway=primary");
        const QTemporaryDir folder;
        const LoadResult loaded =
            load({.depots = "id,lat,lon\nD,-16.8,179.99\n",
                  .customers = "id,lat,lon\nA,-16.8,-179.995\nFar,-16.8,179.9\n",
                  .settings = "key,value\nroads," + taveuni.write(folder.filePath("fiji.osm").toStdString()) + "\n"});
        QCOMPARE(placesOf(loaded.problems, Severity::Warning), "customers.csv:3:lat");
        QVERIFY(loaded.problems.back().message.contains("outside the extract"));
        const Plan plan = solved(*loaded.scenario, 10);
        // 0.015 degrees each way, of 106.45 km.
        QCOMPARE(std::round(plan.objective * 100), 319);
        const std::string gpx = toGpx(*loaded.scenario, plan, auditPlan(*loaded.scenario, plan));
        QCOMPARE(QByteArray::fromStdString(gpx).count("<trkseg>"), 3);
        QVERIFY(!gpx.contains("lon=\"180\""));
    }
};

QTEST_APPLESS_MAIN(LongitudesTest)
#include "longitudes_test.moc"
