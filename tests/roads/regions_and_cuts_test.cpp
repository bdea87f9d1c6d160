#include "downloads/area.h"
#include "downloads/regions.h"
#include "roads/osm_pass.h"
#include "tests/roads/failures.h"
#include "tests/roads/mirror_server.h"
#include "tests/support/scenarios.h"
#include "travel/travel.h"

#include <QTest>

#include <osmium/osm/object.hpp>

using namespace routewright;
using namespace routewright::downloads;
using namespace routewright::testing;

namespace {

std::vector<Place> placesAt(const std::vector<Position>& positions) {
    std::vector<Place> places;
    for (const Position position : positions) {
        places.push_back({std::string(1, static_cast<char>('A' + places.size())), position});
    }
    return places;
}

Region regionFor(const std::vector<Position>& positions) {
    const auto box = [](auto... edges) { return '[' + boxRing(edges...) + ']'; };
    const QByteArray index = indexOf(
        {regionFeature("Continent", box(-10, 0, 40, 60), ""), regionFeature("Country", box(0, 40, 10, 50)),
         regionFeature("Shire", '[' + boxRing(1, 41, 4, 44) + ',' + boxRing(2, 42, 3, 43) + "]," + box(8, 48, 9, 49)),
         regionFeature("Triangle", "[[[5,45],[5,47],[7,45],[5,45]]]"),
         regionFeature("Split", box(176, -20, 180, -15) + ',' + box(-180, -20, -178, -15)),
         regionFeature("Overhang", box(170, 50, 190, 55)),
         regionFeature("Vast", box(50, 40, 150, 70), R"("iso3166-1:alpha2":["RU"],)"),
         R"({"properties":{"name":"No file","urls":{}},"geometry":null})",
         regionFeature("Single", boxRing(20, 20, 21, 21)).replace("MultiPolygon", "Polygon")});
    return smallestRegionFor(placesAt(positions), index.toStdString());
}

/// Each object's kind and id, with its tags' values.
QString contentOf(const std::filesystem::path& file) {
    QStringList objects;
    roads::passOver(file, osmium::osm_entity_bits::nwr, {}, [&](const osmium::memory::Buffer& buffer) {
        for (const osmium::OSMObject& object : buffer.select<osmium::OSMObject>()) {
            objects << osmium::item_type_to_char(object.type()) + QString::number(object.id());
            for (const osmium::Tag& tag : object.tags()) {
                objects.back() += ':' + QString(tag.value());
            }
        }
    });
    return objects.join(' ');
}

/// Nodes 1 to 3 lie in `kept`.
constexpr Bounds kept{9.9, -0.1, 10.1, 0.1};
constexpr std::string_view district = R"(<osm version="0.6">
<node id="1" lon="10" lat="0"/>
<node id="2" lon="10.01" lat="0"><tag k="addr:housenumber" v="7"/><tag k="odd" v="kept"/></node>
<node id="3" lon="10.02" lat="0"><tag k="place" v="town"/></node>
<node id="4" lon="11" lat="0"><tag k="barrier" v="gate"/></node><node id="5" lon="12" lat="0"/>
<node id="6" lon="13" lat="0"/><node id="7" lon="14" lat="0"/><node id="8" lon="15" lat="0"/>
<node id="65537" lon="16" lat="0"><tag k="place" v="far"/></node><node id="13000000000" lon="17" lat="0"/>
<way id="1"><nd ref="1"/><nd ref="4"/><tag k="highway" v="primary"/></way>
<way id="2"><nd ref="4"/><nd ref="5"/></way><way id="3"><nd ref="5"/><nd ref="6"/></way>
<way id="4"><nd ref="7"/><nd ref="13000000000"/></way>
<relation id="1"><member type="way" ref="1" role="from"/><member type="node" ref="4" role="via"/>
<member type="way" ref="2" role="to"/><tag k="type" v="restriction:hgv"/></relation>
<relation id="2"><member type="way" ref="2" role="from"/><member type="way" ref="3" role="to"/>
<tag k="type" v="restriction"/></relation>
<relation id="3"><member type="way" ref="1" role="outer"/><member type="way" ref="4" role="outer"/>
<tag k="type" v="multipolygon"/></relation>
<relation id="4"><member type="node" ref="2" role="house"/><member type="node" ref="8" role="house"/>
<tag k="type" v="associatedStreet"/></relation>
<relation id="5"><member type="way" ref="1" role=""/><member type="way" ref="3" role=""/>
<tag k="type" v="route"/></relation></osm>)";

} // namespace

class RegionsAndCutsTest : public QObject {
    Q_OBJECT

    QTemporaryDir scratch_;

    std::filesystem::path pathOf(const char* name) { return scratch_.filePath(name).toStdString(); }

    std::filesystem::path sourceWith(std::string_view text) {
        testing::writeFile(pathOf("source.osm"), text);
        return pathOf("source.osm");
    }

private slots:
    void choosesTheSmallestRegionThatCoversAll() {
        for (const auto& [name, positions] :
             std::vector<std::pair<std::string, std::vector<Position>>>{{"Shire", {{1.5, 41.5}, {8.5, 48.5}}},
                                                                        {"Country", {{1.5, 41.5}, {2.5, 42.5}}},
                                                                        {"Triangle", {{5.5, 45.5}, {5, 46}}},
                                                                        {"Country", {{6.8, 46.8}}},
                                                                        {"Split", {{179, -17}, {-179, -17}}},
                                                                        {"Overhang", {{175, 52}, {-175, 52}}},
                                                                        {"Single", {{20.5, 20.5}}},
                                                                        {"Vast", {{100, 60}}}}) {
            QCOMPARE(regionFor(positions).name, name);
            QCOMPARE(regionFor(positions).caution, "");
        }
    }

    void namesThePlaceThatNeedsAContinentOrLiesNowhere() {
        const Region region = regionFor({{1.5, 41.5}, {30, 5}, {6, 48}});
        QCOMPARE(region.name, "Continent");
        QCOMPARE(region.caution, "Only a whole continent covers all the places. Country has all but \"B\".");
        QCOMPARE(failureIn([] { regionFor({{1.5, 41.5}, {-40, 0}, {-41, 0}}); }),
                 "No region on the server covers all the places. Shire has all but \"B\" and 1 more.");
        QCOMPARE(failureIn([] { regionFor({{-40, 0}}); }), "No region on the server covers all the places.");
    }

    void refusesWhatIsNoIndex() {
        for (const QByteArray& text : {QByteArray("<html>"), QByteArray("[]"), indexOf({}), indexOf({"7"}),
                                       indexOf({regionFeature("Flat", "[[[1]]]")})}) {
            QVERIFY2(failureIn([&] {
                         std::ignore = smallestRegionFor(placesAt({{1, 1}}), text.toStdString());
                     }).contains("no list of regions"),
                     text);
        }
    }

    void theAreaHasAMarginThatGrowsWithIt() {
        for (const auto& [north, least, most] : {std::tuple{60.0, 10, 22}, {61.0, 27, 39}, {70.0, 50, 62}}) {
            const Bounds area = areaRound(placesAt({{25, 60}, {25, north}}));
            const double south = metresBetween({25, 60}, {25, area.south}) / 1000;
            QVERIFY(south >= least && south <= most);
            QVERIFY(metresBetween({25, north}, {area.east, north}) / 1000 >= least);
        }
        const Bounds across = areaRound(placesAt({{179.99, -17}}));
        QVERIFY(across.width() < 1 && isWithin(across, {-179.95, -17}) && !isWithin(across, {0, -17}));
        QCOMPARE(areaRound(placesAt({{0, 89.99}})).width(), 360);
    }

    void keepsWhatTouchesTheAreaWholeAndNothingElse() {
        cutOut(sourceWith(district), kept, pathOf("new/cut.osm.pbf"), Privacy::Private);
        QCOMPARE(contentOf(pathOf("new/cut.osm.pbf")),
                 "n1 n2:7:kept n3:town n4:gate n5 n7 n8 n13000000000 w1:primary w2 w4 r1:restriction:hgv "
                 "r3:multipolygon r4:associatedStreet");
        QCOMPARE(keptAreaOf(pathOf("new/cut.osm.pbf")).value_or(Bounds()).east, kept.east);
        QVERIFY(!keptAreaOf(pathOf("source.osm")) && !keptAreaOf(pathOf("missing.osm.pbf")));
        QCOMPARE(status(pathOf("new")).permissions(), std::filesystem::perms::owner_all);
    }

    void aCutThatFailsLeavesNothing() {
        const auto cutting = [&](std::string_view text, Bounds area = kept) {
            return [&, area, source = sourceWith(text)] {
                cutOut(source, area, pathOf("failed/cut.osm.pbf"), Privacy::Usual);
            };
        };
        QVERIFY(failureIn(cutting(district, {20, 20, 21, 21})).contains("no roads near"));
        QVERIFY(failureIn(cutting(district.substr(0, 900))).contains("cannot be read"));
        QVERIFY(failureIn(cutting(R"(<osm version="0.6"><way id="1"/><node id="1"/></osm>)")).contains("that order"));
        QVERIFY(failureOnAFullDisk(150, cutting(district)).startsWith("The roads cannot be written to"));
        const std::stop_source stop;
        const auto stopLate = [&](std::string_view /*step*/, double share) { share >= 0.6 && stop.request_stop(); };
        const roads::Watch watch({.onProgress = stopLate, .stop = stop.get_token()});
        QCOMPARE(failureIn(cutting(district)), "It was stopped.");
        QVERIFY(is_empty(pathOf("failed")));
    }
};

QTEST_GUILESS_MAIN(RegionsAndCutsTest)
#include "regions_and_cuts_test.moc"
