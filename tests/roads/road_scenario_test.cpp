#include "check/route_line.h"
#include "io/exports/plan_maps.h"
#include "io/project_file.h"
#include "roads/leg_source.h"
#include "roads/watch.h"
#include "tests/support/osm_file.h"
#include "tests/support/scenarios.h"
#include "travel/travel.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QTemporaryDir>
#include <QTest>

#include <fmt/core.h>
#include <zlib.h>

#include <fstream>

using namespace routewright;
using namespace routewright::roads;
using namespace routewright::testing;
namespace fs = std::filesystem;

namespace {

/// Its legs are the two x in one figure.
class CountingSource : public LegSource {
public:
    explicit CountingSource(std::string name) : name_(std::move(name)) {}

    [[nodiscard]] std::string identity() const override { return name_; }

    [[nodiscard]] LegBlock legsBetween(std::span<const Site> from, std::span<const Site> to) const override {
        LegBlock block;
        for (const Site& start : from) {
            block.footings.push_back({start.position.x});
            for (const Site& end : to) {
                block.legs.push_back(std::llround((100 * start.position.x) + end.position.x));
            }
        }
        asked_ += block.legs.size();
        return block;
    }

    /// How many legs it was asked for, or -1 if any came out wrong.
    int askedFor(const std::vector<Position>& positions) {
        std::vector<Site> sites(positions.size());
        std::ranges::transform(positions, sites.begin(), [](Position position) { return Site{position}; });
        const LegBlock cached = cachedLegs(*this, sites);
        const auto asked = static_cast<int>(asked_);
        const LegBlock fresh = legsBetween(sites, sites);
        asked_ = 0;
        return cached.legs == fresh.legs &&
                       std::ranges::equal(cached.footings, fresh.footings, {}, &Footing::metres, &Footing::metres)
                   ? asked
                   : -1;
    }

private:
    std::string name_;
    mutable size_t asked_ = 0;
};

std::string rowAt(const char* id, Position position) {
    return fmt::format("{},{:.7f},{:.7f}\n", id, position.y, position.x);
}

} // namespace

class RoadScenarioTest : public QObject {
    Q_OBJECT

    QTemporaryDir scratch_;
    /// A one-way ring of 3 by 2.2 km.
    OsmFile ring_ = OsmFile("D" + std::string(29, ' ') + "A" + std::string(22, '\n') + "C" + std::string(29, ' ') + "B")
                        .way("DABCD", "oneway=yes|maxspeed=75");

    fs::path pathOf(const char* name) { return scratch_.filePath(name).toStdString(); }

    Csv onTheRing(const std::string& settings = {}) {
        return {.depots = "id,lat,lon\n" + rowAt("D", ring_['D']),
                .customers = "id,lat,lon\n" + rowAt("B", ring_['B']),
                .settings = "key,value\nroads," + ring_.write(pathOf("ring.osm")) + "\n" + settings};
    }

private slots:
    void plansOnTheStreetsAndExportsThem() {
        const auto scenario = scenarioOf(onTheRing());
        const Plan plan = solved(*scenario, 10);
        QCOMPARE(std::round(plan.objective * 1000), 10'400);
        QCOMPARE(std::round(plan.routes[0].events.back().start * 10), 104);
        const Audit audit = auditPlan(*scenario, plan);
        std::vector<Position> line;
        const QJsonArray features =
            QJsonDocument::fromJson(QByteArray::fromStdString(toGeoJson(*scenario, plan, audit)))["features"].toArray();
        for (const auto point : features.last()["geometry"]["coordinates"].toArray()) {
            line.push_back({point[0].toDouble(), point[1].toDouble()});
        }
        QCOMPARE(ring_.lettersOn(line), "DABCD");
        QVERIFY(toGpx(*scenario, plan, audit).contains(fmt::format("<trkpt lat=\"0\" lon=\"{:.7f}\"/>", ring_['A'].x)));
        QCOMPARE(std::round(solved(*scenarioOf(onTheRing("distance_unit,mi\n")), 10).objective * 1609.344), 10'400);
    }

    void eachVehicleDrivesItsOwnRoads() {
        OsmFile town("D    E    A\n\nF         G\n\n\nH         I");
        town.way("DEA", "highway=cycleway").way("DFH").way("FG", "maxweight=7.5").way("HIGA");
        Csv csv{.depots = "id,lat,lon\n" + rowAt("D", town['D']),
                .customers = "id,lat,lon,skills\n",
                .drivers =
                    "id,Type,skills\nbike,cargo bike,bike\nvan,van,van\nlight,7.5t truck,light\nheavy,lorry,heavy\n",
                .settings = "key,value\nroads," + town.write(pathOf("town.osm")) + "\n"};
        for (const char* id : {"bike", "van", "light", "heavy"}) {
            csv.customers += fmt::format("{0},{1:.7f},{2:.7f},{0}\n", id, town['A'].y, town['A'].x);
        }
        const auto scenario = scenarioOf(csv);
        QStringList lines;
        for (const RouteFigures& route : auditPlan(*scenario, solved(*scenario, 50)).routes) {
            const DrivenLine line = lineOf(*scenario, route);
            lines << QString::fromStdString(fmt::format(
                "{} {:.1f}",
                town.lettersOn({line.points.begin(), line.points.begin() + std::ssize(line.points) / 2 + 1}),
                route.distance.value));
        }
        QCOMPARE(lines.join(", "), "DEA 2.0, DFGA 2.8, DFGA 2.8, DFHIGA 4.0");

        csv.drivers = "id,profile\nvan,hovercraft\n";
        QCOMPARE(placesOf(load(csv).problems), "drivers.csv:2:profile");
        csv.drivers = "id,profile\nvan,car\nbike,bicycle\n";
        csv.settings += "osrm,http://127.0.0.1:1\n";
        QVERIFY(load(csv).problems.back().message.contains("one kind of vehicle"));
        csv.drivers = "id,profile\nlorry,18t truck\n";
        QCOMPARE(placesOf(load(csv).problems), "drivers.csv:2:profile");
    }

    void aLayoverLiesOnTheStreet() {
        const auto scenario = scenarioOf(onTheRing("model,longhaul\nmax_work,4\n"));
        const Audit audit = auditPlan(*scenario, solved(*scenario, 10));
        QCOMPARE(audit.routes.at(0).layovers, 2);
        const DrivenLine line = lineOf(*scenario, audit.routes[0]);
        QCOMPARE(ring_.lettersOn(line.points), "DABCD");
        QCOMPARE_LT(metresBetween(line.points[line.pointOfEvent[1]], OsmFile::atMetres(3000, 1000)), 1);
    }

    void namesPlacesOffTheRoadsAndPlansTheRest() {
        Csv csv = onTheRing();
        csv.customers += rowAt("Farm", OsmFile::atMetres(1500, 400)) + rowAt("Summit", OsmFile::atMetres(1500, 1100)) +
                         rowAt("Abroad", OsmFile::atMetres(3400, 0));
        const LoadResult loaded = load(csv);
        QCOMPARE(placesOf(loaded.problems, Severity::Warning),
                 "customers.csv:3:lat customers.csv:4:lat customers.csv:5:lat");
        QVERIFY(loaded.problems.back().message.contains("\"Abroad\" lies outside the extract"));
        const Plan plan = solved(*loaded.scenario, 50);
        QCOMPARE(orderOf(plan.routes.at(0)), "D Farm B D");
        QVERIFY(plan.unserved.size() == 2 && plan.unserved[0].reason.contains("no road"));
    }

    void refusesWhatItCannotDriveOn() {
        writeFile(pathOf("text.osm.pbf"), "Not an extract");
        OsmFile("AB").way("AB", "highway=steps").write(pathOf("steps.osm"));
        for (const auto& [name, words] :
             {std::pair{"none.osm", "no extract"}, {"text.osm.pbf", "cannot be read"}, {"steps.osm", "no roads"}}) {
            Csv csv = onTheRing();
            csv.settings = "key,value\nroads," + pathOf(name).string();
            const LoadResult loaded = load(csv);
            QVERIFY2(!loaded.scenario && loaded.problems.back().message.contains(words), name);
            QCOMPARE(placesOf(loaded.problems), "settings.csv:2:value");
        }
        QVERIFY(load({.settings = onTheRing().settings}).problems.back().message.contains("on a plane"));
        QCOMPARE(placesOf(load(onTheRing("vehicle_weight,7500\nosrm,localhost\n")).problems),
                 "settings.csv:3:value settings.csv:4:value");
    }

    void findsAPackedExtractBesideTheTablesAndBesideAMovedProject() {
        Csv csv = onTheRing();
        csv.settings = "key,value\nroads,ring.osm.gz\n";
        writeFolder(pathOf("here"), csv);
        const std::string xml(std::istreambuf_iterator<char>(std::ifstream(pathOf("ring.osm")).rdbuf()), {});
        gzFile packed = gzopen(pathOf("here/ring.osm.gz").c_str(), "wb");
        gzputs(packed, xml.c_str());
        gzclose(packed);
        const auto scenario = loadScenario(pathOf("here")).scenario;
        QVERIFY(scenario && writeProject(pathOf("far.routewright"), {scenario->tables}) &&
                writeProject(pathOf("here/near.routewright"), {scenario->tables}));
        QVERIFY(loadScenario(pathOf("far.routewright")).scenario);
        fs::rename(pathOf("here"), pathOf("there"));
        QVERIFY(loadScenario(pathOf("there/near.routewright")).scenario &&
                !loadScenario(pathOf("far.routewright")).scenario);
    }

    void aMatrixWinsOverTheRoads() {
        Csv csv = onTheRing();
        csv.matrix = "from,to,distance\nD,B,10\nB,D,20\n";
        QCOMPARE(solved(*scenarioOf(csv), 10).objective, 30);
    }

    void aMovedStopCostsOneRowAndColumn() {
        CountingSource source("moving");
        QCOMPARE(source.askedFor({{1}, {2}, {3}, {4}}), 16);
        QCOMPARE(source.askedFor({{4}, {2}}), 0);
        QCOMPARE(source.askedFor({{1}, {9}, {3}, {4}}), 7);
    }

    void legsOutliveTheProgramUnlessTheirFileIsDamaged() {
        const Watch watch({.cacheFolder = pathOf("cache")});
        CountingSource source("lasting");
        const auto askedAfterARestart = [&] {
            const Watch withoutFolder({});
            CountingSource("one").askedFor({{1}});
            CountingSource("two").askedFor({{1}});
            const Watch again({.cacheFolder = pathOf("cache")});
            return source.askedFor({{1}, {2}});
        };
        QCOMPARE(source.askedFor({{1}, {2}}), 4);
        QCOMPARE(askedAfterARestart(), 0);
        std::fstream(fs::directory_iterator(pathOf("cache/roads"))->path()).seekp(-1, std::ios::end).put('x');
        QCOMPARE(askedAfterARestart(), 4);
    }

    void knowsAnExtractByItsContentAndCachesInPrivate() {
        const Watch watch({.cacheFolder = pathOf("private")});
        const fs::path file = pathOf("same.osm");
        const auto minutesAt = [&](const char* tags) {
            OsmFile road = OsmFile("D         A").way("DA", tags);
            const Csv csv{.depots = "id,lat,lon\n" + rowAt("D", road['D']),
                          .customers = "id,lat,lon\n" + rowAt("A", road['A']),
                          .settings = "key,value\nroads," + road.write(file) + "\n"};
            fs::last_write_time(file, fs::last_write_time(sourcePath("LICENSE")));
            return std::round(solved(*scenarioOf(csv), 10).routes.at(0).events.back().start);
        };
        QCOMPARE(minutesAt("maxspeed=75"), 2);
        QCOMPARE(minutesAt("maxspeed=25"), 6);
        QCOMPARE(fs::status(pathOf("private")).permissions(), fs::perms::owner_all);
        QCOMPARE(fs::directory_iterator(pathOf("private/roads"))->status().permissions(), fs::perms(0600));
    }

    void reportsProgressAndStopsAtAnyStep() {
        for (const std::string_view last : {"Reading the roads", "Preparing the roads", "Looking up addresses"}) {
            const std::stop_source stop;
            const auto stopThere = [&](std::string_view step, double /*share*/) {
                std::ignore = step == last && stop.request_stop();
            };
            const Watch watch({.onProgress = stopThere, .stop = stop.get_token()});
            const LoadResult loaded = loadScenario(sourcePath("resources/samples/helsinki-streets"));
            QVERIFY(!loaded.scenario && loaded.problems.back().message == "It was stopped.");
        }
        const auto scenario = loadScenario(sourcePath("resources/samples/helsinki-streets")).scenario;
        QVERIFY(scenario && solved(*scenario, 300).unserved.empty());
    }
};

QTEST_GUILESS_MAIN(RoadScenarioTest)
#include "road_scenario_test.moc"
