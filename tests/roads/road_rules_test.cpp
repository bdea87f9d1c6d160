#include "roads/router.h"
#include "tests/support/osm_file.h"

#include <QTemporaryDir>
#include <QTest>

using namespace routewright;
using namespace routewright::roads;
using testing::OsmFile;

namespace {

constexpr Vehicle car;
constexpr Vehicle truck = usualTruck;
constexpr Vehicle bicycle{RoadProfile::Bicycle};

/// From s to t, the way over A, m and B is far shorter than that over C and D.
OsmFile shortCut(std::string_view tags) {
    return OsmFile("sAmBt\n\n\n\n\n\n\n\n C D").way("sA").way("AmB", tags).way("Bt").way("ACDB");
}

/// A crossing at X, and a block to go round.
OsmFile crossing() {
    return OsmFile("  t\n  NP\nsWXE\n  S").way("sWX").way("XE").way("XN").way("XS", "oneway=-1").way("EPN").way("Nt");
}

} // namespace

class RoadRulesTest : public QObject {
    Q_OBJECT

    QTemporaryDir scratch_;

    Router routerOn(const OsmFile& map, const Vehicle& vehicle) {
        auto extract =
            std::make_shared<const Extract>(readExtract(map.write(scratch_.filePath("map.osm").toStdString())));
        return {extract, RoadRules(*extract, {vehicle})};
    }

    std::string driven(const OsmFile& map, const Vehicle& vehicle = car, char from = 's', char to = 't') {
        return map.lettersOn(routerOn(map, vehicle).pathBetween({map[from]}, {map[to]}));
    }

    /// Which of a car, a truck and a bicycle take the short cut.
    std::string takers(const OsmFile& map, char from = 's', char to = 't') {
        std::string found;
        for (const auto& [vehicle, letter] : {std::pair{car, "c"}, {truck, "t"}, {bicycle, "b"}}) {
            found += driven(map, vehicle, from, to).contains('C') ? "" : letter;
        }
        return found;
    }

    double speedOn(std::string_view tags, const Vehicle& vehicle = car) {
        const OsmFile map =
            OsmFile("s         t").way("st", tags).way("ts", "highway=living_street|oneway=yes|maxspeed=1");
        const Weight leg = routerOn(map, vehicle).legsBetween({{{map['s']}}}, {{{map['t']}}}).legs[0];
        return std::round(36 * metresOf(leg) / secondsOf(leg)) / 10;
    }

private slots:
    void speedsFollowClassAndLimit() {
        QCOMPARE(speedOn("highway=motorway"), 100);
        QCOMPARE(speedOn("highway=primary"), 60);
        QCOMPARE(speedOn("highway=residential"), 25);
        QCOMPARE(speedOn("highway=primary|maxspeed=50"), 40);
        QCOMPARE(speedOn("highway=primary|maxspeed=50 mph"), 64.4);
        QCOMPARE(speedOn("highway=primary|maxspeed=DE:zone30"), 24);
        QCOMPARE(speedOn("highway=primary|maxspeed=100|maxspeed:forward=30"), 24);
        QCOMPARE(speedOn("highway=motorway|maxspeed=none"), 100);
        QCOMPARE(speedOn("highway=motorway|maxspeed=130", truck), 80);
        QCOMPARE(speedOn("highway=primary|maxspeed=100|maxspeed:hgv=60", truck), 48);
        QCOMPARE(speedOn("highway=primary|maxspeed=100", bicycle), 16);
        QCOMPARE(speedOn("highway=primary|maxspeed=100|maxspeed:conditional=50 @ (weight&gt;7.5)", truck), 40);
        QCOMPARE(speedOn("highway=path|bicycle=dismount", bicycle), 5);
    }

    void tagsDecideWhoMayDrive_data() {
        QTest::addColumn<QString>("there");
        QTest::addColumn<QString>("back");
        for (const auto& [tags, there, back] : std::to_array<std::array<const char*, 3>>(
                 {{"name=Open", "ctb", "ctb"},
                  {"oneway=yes", "ctb", ""},
                  {"oneway=-1", "", "ctb"},
                  {"oneway=reversible", "", ""},
                  {"oneway=yes|oneway:bicycle=no", "ctb", "b"},
                  {"oneway=yes|cycleway=opposite_lane", "ctb", "b"},
                  {"oneway:motor_vehicle=yes", "ctb", "b"},
                  {"oneway:hgv=yes", "ctb", "cb"},
                  {"oneway=yes|cycleway:left:oneway=-1", "ctb", "b"},
                  {"junction=roundabout", "ctb", ""},
                  {"highway=motorway", "ct", ""},
                  {"highway=motorway|oneway=no", "ct", "ct"},
                  {"highway=cycleway", "b", "b"},
                  {"highway=footway", "", ""},
                  {"highway=footway|bicycle=yes", "b", "b"},
                  {"highway=pedestrian|motor_vehicle=yes", "ct", "ct"},
                  {"highway=pedestrian|motor_vehicle=delivery", "", ""},
                  {"highway=construction", "", ""},
                  {"motorroad=yes", "ct", "ct"},
                  {"access=private", "", ""},
                  {"access=no|bicycle=yes", "b", "b"},
                  {"motor_vehicle=no", "b", "b"},
                  {"motor_vehicle:backward=no", "ctb", "b"},
                  {"hgv=no", "cb", "cb"},
                  {"access=delivery", "", ""},
                  {"hgv=destination", "cb", "cb"},
                  {"access=emergency", "", ""},
                  {"motor_vehicle=agricultural;forestry", "b", "b"},
                  {"motor_vehicle=no|motorcar=yes", "ctb", "ctb"},
                  {"highway=service|service=emergency_access", "b", "b"},
                  {"highway=service|service=parking_aisle", "b", "b"},
                  {"smoothness=impassable", "", ""},
                  {"maxwidth=2", "cb", "cb"},
                  {"maxwidth=1.5", "b", "b"},
                  {"width=2", "cb", "cb"},
                  {"maxlength=8 m", "cb", "cb"},
                  {"maxaxleload=8", "cb", "cb"},
                  {"maxweight:backward=7.5", "ctb", "cb"},
                  {"maxweight=7.5|maxweight:hgv=none", "ctb", "ctb"},
                  {"maxweight=7.5|maxweight:conditional=none @ delivery", "cb", "cb"},
                  {"maxweight=10,000 lbs", "cb", "cb"},
                  {"maxweight=heavy", "cb", "cb"},
                  {"maxheight=below_default", "cb", "cb"},
                  {"maxheight=12 ft 6 in", "cb", "cb"},
                  {"maxheight=13 ft 6 in", "ctb", "ctb"},
                  {"maxheight=4.5|maxheight:physical=3.5", "cb", "cb"},
                  {"hgv:conditional=no @ (weight&gt;7.5)", "cb", "cb"},
                  {"hgv:conditional=no @ (length&gt;12)", "ctb", "ctb"},
                  {"maxweight:conditional=7.5 @ (22:00-06:00)", "cb", "cb"},
                  {"motor_vehicle=no|motor_vehicle:conditional=yes @ (06:00-11:00)", "b", "b"},
                  {"oneway:conditional=yes @ (07:00-09:00)", "ctb", ""},
                  {"maxweight=7.5", "cb", "cb"},
                  {"maxweight=18 t", "ctb", "ctb"},
                  {"maxweight=19 st", "cb", "cb"},
                  {"maxheight=3,9", "cb", "cb"},
                  {"maxheight=13'", "cb", "cb"},
                  {"maxheight=13'6&quot;", "ctb", "ctb"},
                  {"maxheight=default", "ctb", "ctb"}})) {
            QTest::newRow(tags) << there << back;
        }
    }

    void tagsDecideWhoMayDrive() {
        QFETCH(const QString, there);
        QFETCH(const QString, back);
        const OsmFile map = shortCut(QTest::currentDataTag());
        QCOMPARE(takers(map), there.toStdString());
        QCOMPARE(takers(map, 't', 's'), back.toStdString());
    }

    void aVanOfAGivenSizeKeepsTheLimits() {
        QCOMPARE(driven(shortCut("maxheight=2.5"), {.metresHigh = 2.6}), "sACDBt");
        QCOMPARE(driven(shortCut("maxweight=3.5"), {.tonnes = 3.5}), "sAmBt");
    }

    void barriersBlock() {
        QCOMPARE(takers(shortCut("").tag('m', "barrier=bollard")), "b");
        QCOMPARE(takers(shortCut("").tag('m', "barrier=lift_gate")), "ctb");
        QCOMPARE(takers(shortCut("").tag('m', "barrier=gate|locked=yes")), "");
        QCOMPARE(takers(shortCut("").tag('m', "barrier=yes")), "b");
        QCOMPARE(takers(shortCut("").tag('m', "barrier=guard_rail")), "");
        QCOMPARE(takers(shortCut("").tag('m', "barrier=bollard|motor_vehicle=yes")), "ctb");
        QCOMPARE(takers(shortCut("").tag('m', "barrier=height_restrictor")), "cb");
        QCOMPARE(takers(shortCut("").tag('m', "maxwidth=2.2")), "cb");
        QCOMPARE(takers(shortCut("").tag('m', "barrier=gate|access=private")), "");
        QCOMPARE(takers(shortCut("").tag('m', "barrier=height_restrictor|maxheight=2.2")), "cb");
    }

    void drivesRoundARoundabout() {
        const OsmFile map = OsmFile("  N\nsW E\n  S\n  t").way("WSENW", "junction=roundabout").way("sW").way("St");
        QCOMPARE(driven(map), "sWSt");
        QCOMPARE(driven(map, car, 't', 's'), "tSENWs");
    }

    void keepsTurnRestrictions() {
        const auto with = [](const char* tags, const char* to) { return crossing().restrict(tags, {"sWX", "X", to}); };
        QCOMPARE(driven(crossing()), "sWXNt");
        QCOMPARE(driven(with("restriction=no_left_turn", "XN")), "sWXEPNt");
        QCOMPARE(driven(with("restriction=no_left_turn", "XN"), car, 't', 's'), "tNXWs");
        QCOMPARE(driven(with("restriction=only_straight_on", "XE")), "sWXEPNt");
        QCOMPARE(driven(with("restriction:conditional=no_left_turn @ (07:00-09:00)", "XN")), "sWXEPNt");
        QCOMPARE(driven(with("restriction=no_left_turn|except=psv;bicycle", "XN"), bicycle), "sWXNt");
        QCOMPARE(driven(with("restriction:motor_vehicle=no_left_turn", "XN")), "sWXEPNt");
        QCOMPARE(driven(with("restriction:motor_vehicle=no_left_turn", "XN"), bicycle), "sWXNt");
        QCOMPARE(driven(with("restriction=no_left_turn|except=motorcar", "XN"), truck), "sWXEPNt");
        QCOMPARE(driven(with("restriction:conditional=no_left_turn @ (weight&gt;7.5)", "XN")), "sWXNt");
        QCOMPARE(driven(with("restriction:hgv=no_left_turn", "XN")), "sWXNt");
        QCOMPARE(driven(with("restriction:hgv=no_left_turn", "XN"), truck), "sWXEPNt");
    }

    void keepsRestrictionsOverWays() {
        OsmFile map("sA  C\n m\ntB  D");
        map.way("sA").way("Am").way("mB").way("Bt").way("ACDB", "oneway=yes");
        QCOMPARE(driven(map), "sAmBt");
        map.restrict("restriction=no_u_turn", {"sA", "Am", "mB", "Bt"})
            .restrict("restriction=no_u_turn", {"Am", "m", "Am"});
        QCOMPARE(driven(map), "sACDBt");
        QCOMPARE(driven(map, car, 't', 's'), "tBmAs");
        const std::array onTheViaWay{Site{OsmFile::atMetres(100, 50)}};
        QCOMPARE_LT(routerOn(map, car).legsBetween(onTheViaWay, onTheViaWay).footings[0].metres, 1);
    }

    void ignoresARestrictionWhoseWayIsMissing() {
        OsmFile map = crossing();
        map.addRestriction("restriction=only_straight_on", 1, 'X', 999);
        QCOMPARE(driven(map), "sWXNt");
    }

    void snapsToThePointOnTheRoadNotToAJunction() {
        const OsmFile map = OsmFile("A         B\n\n\nD         C").way("AB", "oneway=yes").way("BCDA", "oneway=yes");
        const std::vector<Site> places{{OsmFile::atMetres(300, 40)}, {OsmFile::atMetres(550, -10)}};
        const LegBlock block = routerOn(map, car).legsBetween(places, places);
        QCOMPARE(std::round(block.footings[0].metres), 40);
        QCOMPARE(std::round(metresOf(block.legs[1])), 250);
        QCOMPARE(std::round(metresOf(block.legs[2])), 2600 - 250);
        QCOMPARE(block.legs[0], 0);
    }

    void snapsOnlyToTheMainPart() {
        // An island, and a one-way street with no way back.
        const OsmFile map = OsmFile("s    A    t\n\n ij  T").way("sAt").way("ij").way("AT", "oneway=yes");
        const std::vector<Site> places{{map['i']}, {map['T']}};
        const LegBlock block = routerOn(map, car).legsBetween(places, places);
        QCOMPARE(std::round(block.footings[0].metres), 200);
        QCOMPARE(std::round(metresOf(block.legs[1])), 400);
        QCOMPARE(block.legs[2], block.legs[1]);
    }

    void aWayThatLeavesTheExtractIsCutThere() {
        QCOMPARE(driven(OsmFile("sA Bt\n C D").way("sA?Bt").way("ACDB")), "sACDBt");
    }
};

QTEST_GUILESS_MAIN(RoadRulesTest)
#include "road_rules_test.moc"
