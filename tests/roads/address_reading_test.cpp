#include "addresses/gazetteer.h"
#include "io/text/files.h"
#include "tests/support/osm_file.h"

#include <QTemporaryDir>
#include <QTest>

#include <fstream>
#include <random>
#include <sstream>

using namespace routewright;
using namespace routewright::testing;
using addresses::Gazetteer;

namespace {

std::string member(const char* type, int id, const char* role) {
    return QString(R"(<member type="%1" ref="%2" role="%3"/>)").arg(type).arg(id).arg(role).toStdString();
}

std::string relation(int id, const std::string& members, const QString& tags) {
    QString xml = QString(R"(<relation id="%1">%2)").arg(id).arg(members.c_str());
    for (const QString& tag : tags.split('|')) {
        xml += QString(R"(<tag k="%1" v="%2"/>)").arg(tag.section('=', 0, 0), tag.section('=', 1));
    }
    return xml.toStdString() + "</relation>";
}

} // namespace

/// The ways in which OpenStreetMap holds addresses.
class AddressReadingTest : public QObject {
    Q_OBJECT

    QTemporaryDir scratch_;
    OsmFile map_;
    Gazetteer gazetteer_{{}, {}};

    void read(const std::string& relations = {}) {
        const std::string file = map_.write(scratch_.filePath(QTest::currentTestFunction()).toStdString() + ".osm");
        std::ostringstream text;
        text << std::ifstream(file).rdbuf();
        std::string xml = text.str();
        QVERIFY(writeFile(file, xml.insert(xml.find("</osm>"), relations)));
        gazetteer_ = Gazetteer(file, {});
    }

    /// How sure, and at which node.
    [[nodiscard]] std::string found(std::string_view address) const {
        const std::optional<AddressMatch> match = gazetteer_.find(address);
        return match ? std::string(wordFor(match->certainty)) + " " + map_.lettersOn({match->position}) : "none";
    }

private slots:
    void interpolatesAlongTheWay() {
        map_ = OsmFile("ApB\n  q\n  CrD\n\nEstF\n\nGuH\n\nIvJ\n\nKwL");
        for (const auto& [node, number] : std::to_array<std::pair<char, const char*>>({{'A', "1"},
                                                                                       {'C', "9"},
                                                                                       {'D', "21"},
                                                                                       {'E', "48"},
                                                                                       {'F', "36"},
                                                                                       {'G', "70"},
                                                                                       {'H', "70b"},
                                                                                       {'K', "200"},
                                                                                       {'L', "204"}})) {
            map_.tag(node, std::string("addr:street=Mill Road|addr:housenumber=") + number);
        }
        map_.tag('I', "addr:housenumber=1").tag('J', "addr:housenumber=3");
        map_.addWay({'A', 'B', 'C', 'D'}, "addr:interpolation=odd");
        map_.addWay({'E', 'F'}, "addr:interpolation=4");
        map_.addWay({'G', 'H'}, "addr:interpolation=alphabetic");
        map_.addWay({'I', 'J'}, "addr:interpolation=all|addr:street=Oak Lane");
        map_.addWay({'K', 'L'}, "addr:interpolation=even|addr:inclusion=potential");
        read();
        QCOMPARE(found("3 Mill Rd"), "house p");
        QCOMPARE(found("7 Mill Rd"), "house q");
        QCOMPARE(found("15 Mill Rd"), "house r");
        QCOMPARE(found("2 Mill Rd"), "street A");
        QCOMPARE(found("44 Mill Rd"), "house s");
        QCOMPARE(found("46 Mill Rd"), "street E");
        QCOMPARE(found("70A Mill Rd"), "house u");
        QCOMPARE(found("70C Mill Rd"), "likely G");
        QCOMPARE(found("2 Oak Lane"), "house v");
        QCOMPARE(found("202 Mill Rd"), "likely w");
    }

    void readsRelations() {
        map_ = OsmFile("AB p q\n\nC D\n r\nF E\n\nG H\n s\nJ I");
        map_.tag('p', "addr:housenumber=1").tag('q', "addr:housenumber=2");
        const int road = map_.addWay({'A', 'B'}, "highway=residential|name=Rue Haute");
        const int first = map_.addWay({'C', 'D', 'E', 'F', 'C'}, "");
        const int second = map_.addWay({'G', 'H', 'I', 'J', 'G'}, "");
        read(relation(11, member("node", 'p', "house"), "type=associatedStreet|name=Rue Basse") +
             relation(12, member("way", first, "outer"), "type=multipolygon|addr:street=Rue Basse|addr:housenumber=3") +
             relation(13, member("way", second, "outer"), "type=multipolygon|addr:housenumber=4") +
             relation(14,
                      member("way", road, "street") + member("node", 'q', "house") + member("relation", 13, "house"),
                      "type=associatedStreet"));
        QCOMPARE(found("1 rue Basse"), "house p");
        QCOMPARE(found("2 rue Haute"), "house q");
        QCOMPARE(found("3 rue Basse"), "house r");
        QCOMPARE(found("4 rue Haute"), "house s");
    }

    void knowsOtherNames() {
        map_ = OsmFile("AB p q r T");
        map_.way("AB",
                 "name=Kaivokatu|name:sv=Brunnsgatan|alt_name=Asematie;Ratatie|old_name=Vanhatie|name:etymology=Lähde")
            .tag('p', "addr:street=Kaivokatu|addr:housenumber=1|addr:city=Kylälä")
            .tag('q', "addr:street=Kaivokatu|addr:housename=Rose Cottage")
            .tag('r', "addr:street=Kaivokatu|addr:housenumber=3|addr2:street=Mikonkatu|addr2:housenumber=8")
            .tag('T', "place=town|name=Kylälä|name:sv=Byby");
        read();
        QCOMPARE(found("Brunnsgatan 1, Byby"), "house p");
        QCOMPARE(found("Ratatie 1"), "house p");
        QCOMPARE(found("Vanhatie 1"), "likely p");
        QCOMPARE(found("Lähde 1"), "none");
        QCOMPARE(found("Rose Cottage, Kaivokatu"), "house q");
        QCOMPARE(found("Mikonkatu 8"), "house r");
    }

    void aBoundaryTellsTheTown() {
        map_ = OsmFile("A" + std::string(30, ' ') + "B\n U" + std::string(27, ' ') + "p O\nD" + std::string(30, ' ') +
                       "C");
        map_.tag('U', "place=village|name=Unterdorf")
            .tag('O', "place=village|name=Oberdorf")
            .tag('p', "addr:street=Feldweg|addr:housenumber=1");
        const int north = map_.addWay({'A', 'B', 'C'}, "");
        const int south = map_.addWay({'A', 'D', 'C'}, "");
        const QString tags = "type=boundary|boundary=administrative|admin_level=8|name=Unterdorf";
        read(relation(11, member("way", north, "outer") + member("way", south, "outer"), tags));
        QCOMPARE(found("Feldweg 1, Unterdorf"), "house p");
        read(relation(11, member("way", north, "outer") + member("way", 99, "outer"), tags));
        QCOMPARE(found("Feldweg 1, Unterdorf"), "likely p");
    }

    void villagesThatShareAPostcodeKeepTheirHouses() {
        map_ = OsmFile("Up" + std::string(20, ' ') + "Oqr");
        const std::string tags = "addr:street=Dorfstraße|addr:postcode=12345|addr:housenumber=";
        map_.tag('U', "place=village|name=Unterdorf")
            .tag('O', "place=village|name=Oberdorf")
            .tag('p', tags + "1")
            .tag('q', tags + "1")
            .tag('r', tags + "2");
        read();
        QCOMPARE(found("Dorfstr. 1, 12345 Oberdorf"), "house q");
        QCOMPARE(found("Dorfstr. 1, 12345"), "likely p");
        QCOMPARE(found("Dorfstr. 2, 12345 Unterdorf"), "likely r");
        QCOMPARE(found("Dorfstr. 1, Oberdrof"), "likely q");
    }

    void noJumbleIsCertainOfAHouseThatItDoesNotNumber() {
        map_ = OsmFile("p");
        map_.tag('p', "addr:street=North Mill Road|addr:housenumber=77");
        read();
        constexpr std::array pieces{"N",    "Mill",      "Rd", "7", "777",  "99999999999999999999",
                                    "к",    "-",         "/",  ",", " ",    "№",
                                    "No.",  "½",         "th", "'", "丁目", "十",
                                    "\xff", "Apt",       "m",  ":", "ev",   "лит",
                                    "s",    "N Mill Rd "};
        std::mt19937 random(1);
        int onStreet = 0;
        for (int round = 0; round < 3000; ++round) {
            std::string address;
            for (size_t count = random() % 9; count > 0; --count) {
                address.append(pieces.at(random() % pieces.size())).append(random() % 2 == 0 ? " " : "");
            }
            QVERIFY2(found(address) != "house p" || address.contains("77"), address.c_str());
            onStreet += found(address) == "street p" ? 1 : 0;
        }
        QVERIFY(onStreet > 100);
    }
};

QTEST_GUILESS_MAIN(AddressReadingTest)
#include "address_reading_test.moc"
