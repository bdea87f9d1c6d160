#include "addresses/gazetteer.h"
#include "addresses/located_rows.h"
#include "api/load_tables.h"
#include "planning/place_edits.h"
#include "tests/support/osm_file.h"
#include "tests/support/scenarios.h"

#include <QTemporaryDir>
#include <QTest>

using namespace routewright;
using namespace routewright::addresses;
using namespace routewright::testing;

class AddressesTest : public QObject {
    Q_OBJECT

    QTemporaryDir scratch_;
    /// Two villages, U and O, 4 km apart, each with a Hauptstraße 5.
    OsmFile map_ = OsmFile("AabcB" + std::string(36, ' ') + "CdD\n  U pq" + std::string(36, ' ') + "O\n  e m\n    sr")
                       .way("AB", "name=Hauptstraße")
                       .way("BC")
                       .way("CD", "name=Hauptstraße")
                       .way("Aem", "name=Mill Road")
                       .way("pqrsp", "building=yes|addr:street=Rue de l'Église|addr:housenumber=12-14")
                       .tag('m', "addr:street=Mill Road|addr:housenumber=33, floor-1")
                       .tag('U', "place=village|name=Unterdorf")
                       .tag('O', "place=village|name=Oberdorf")
                       .tag('a', "addr:street=Hauptstraße|addr:housenumber=5|addr:postcode=9490")
                       .tag('b', "addr:street=Hauptstraße|addr:housenumber=5 A")
                       .tag('c', "addr:street=Hauptstraße|addr:housenumber=21")
                       .tag('d', "addr:street=Hauptstraße|addr:housenumber=5|addr:city=Oberdorf");
    std::string file_ = map_.write(scratch_.filePath("villages.osm").toStdString());

private slots:
    void findsAddressesOffline_data() {
        QTest::addColumn<QString>("expected");
        for (const auto& [address, expected] :
             std::to_array<std::array<const char*, 2>>({{"Hauptstraße 5, Unterdorf", "house a"},
                                                        {"HAUPTSTR. 5 Oberdorf", "house d"},
                                                        {"Hauptstrasse 5, 9490", "house a"},
                                                        {"Oberdorf, Hauptstraße 5", "house d"},
                                                        {"5 Hauptstraße, 9490 Unterdorf", "house a"},
                                                        {"Hauptstraße 5a", "house b"},
                                                        {"Hauptstraße 5 a, Unterdorf", "house b"},
                                                        {"14 rue de l'eglise", "house "},
                                                        {"Hauptstraße 5", "likely a"},
                                                        {"Hauptstraße 21, Elsewhere", "likely c"},
                                                        {"Hauptstarße 21", "likely c"},
                                                        {"Hauptstraße 19, Unterdorf", "street c"},
                                                        {"Mill Rd", "street e"},
                                                        {"Am Bach 3, Oberdorf", "town O"},
                                                        {"Hauptstraße 21, Berlin", "town "},
                                                        {"Qwxz 3", ""},
                                                        {"21 Hauptstraße, 5 etage, Unterdorf", "house c"},
                                                        {"Flat 5, Hauptstraße 21, Unterdorf", "house c"},
                                                        {"Hauptstr. Nr. 21", "house c"},
                                                        {"5 a Hauptstraße", "house b"},
                                                        {"Hauptstraße 21c", "likely c"},
                                                        {"Hauptstraße 21, Oberdorf", "street d"},
                                                        {"Hauptstraße 5, 9490 Lahti", "likely a"},
                                                        {"Mill Road 1", "street m"},
                                                        {"Mill Road 33", "house m"},
                                                        {"", ""}})) {
            QTest::addRow("'%s'", address) << expected;
        }
    }

    void findsAddressesOffline() {
        QFETCH(const QString, expected);
        const Gazetteer gazetteer(file_, {});
        const auto found = gazetteer.find(QTest::currentDataTag()).transform([&](const AddressMatch& match) {
            return std::string(wordFor(match.certainty)) + " " + map_.lettersOn({match.position});
        });
        QCOMPARE(found.value_or(""), expected.toStdString());
    }

    void knowsTheWorldsTownsAndPrefersNearOnes() {
        const auto labelOf = [](const char* address, std::optional<Position> home) {
            return Gazetteer({}, home).find(address).value_or(AddressMatch()).label;
        };
        QCOMPARE(labelOf("Marienplatz 1, 80331 München", {}), "Munich, DE");
        QCOMPARE(labelOf("12 London Road, Leeds", {}), "Leeds, GB");
        QCOMPARE(labelOf("Paris", {}), "Paris, FR");
        QCOMPARE(labelOf("Paris", Position{-96.8, 32.8}), "Paris, TX");
        QCOMPARE(labelOf("12 High Street, Edinburgh", Position{0, 51.5}), "Edinburgh, GB");
        QCOMPARE(labelOf("Leeds, West Yorkshire", Position{0, 51.5}), "Leeds, GB");
        QCOMPARE(labelOf("Dublin 2", {}), "Dublin, IE");
        QCOMPARE(labelOf("20 Bd des Moulins, 98000, Monaco", {}), "Monaco, MC");
        for (const char* maine : {"Portland, ME", "9 Pine St, Portland, ME 04101", "Portland Maine 04101-1234, USA"}) {
            QCOMPARE(labelOf(maine, {}), "Portland, ME");
        }
        QCOMPARE(labelOf("Vancouver, Washington 98660", {}), "Vancouver, WA");
        QCOMPARE(labelOf("London, ON N6A 1A1", {}), "London, ON");
        QCOMPARE(labelOf("1 King St, Newcastle NSW 2300", Position{0, 51.5}), "Newcastle, NSW");
        QCOMPARE(labelOf("г. Москва, ул. Тверская, 1", {}), "Moscow, RU");
        QCOMPARE(labelOf("ΑΘΗΝΑ", {}), "Athens, GR");
        QCOMPARE(Gazetteer({}, {}).find("Cordoba", "España").value_or(AddressMatch()).label, "Córdoba, ES");
    }

    void noMatchIsUsedSilently() {
        const Csv csv{.depots = "id,Adresse\nD,Hauptstr. 21\n",
                      .customers = "id,Straße,Hausnummer,PLZ,Ort,lat,lon\nA,Hauptstraße,5,9490,,,\nB,Mill "
                                   "Road,3,,,,\nC,,,,Oberdorf,,\nE,Mill Road,,,,0,10.01\n",
                      .settings = "key,value\nroads," + file_};
        const LoadResult loaded = load(csv);
        const TableSet& tables = loaded.scenario->tables;
        QCOMPARE(columnOf(*tables.find(TableKind::Customers), "address_match"),
                 "house: Hauptstraße 5|street: Mill Road|town: Oberdorf|");
        QCOMPARE(placesOf(loaded.problems, Severity::Warning),
                 "customers.csv:3:address_match customers.csv:4:address_match");
        QCOMPARE(std::ranges::count_if(
                     loaded.problems, [](const Problem& note) { return note.message.contains("house number: 1 row"); }),
                 2);
        QCOMPARE(placesOf(loadTables(tables).problems, Severity::Warning),
                 placesOf(loaded.problems, Severity::Warning));

        const std::array moves{planning::PlaceMove{.row = 1, .to = map_['m']}};
        QCOMPARE(placesOf(loadTables(planning::withPlacesMoved(*loaded.scenario, moves)).problems, Severity::Warning),
                 "customers.csv:4:address_match");
        QVERIFY(columnOf(*withDoubtsCleared(tables).find(TableKind::Customers), "lon").endsWith("|||10.01"));
    }

    void anAddressThatIsNotFoundIsAnError() {
        const LoadResult loaded =
            load({.depots = "id,lat,lon\nD,51,4\n", .customers = "id,address\nA,Ghent\nB,Qwxz 7\n"});
        QCOMPARE(placesOf(loaded.problems), "customers.csv:3:lat");
    }
};

QTEST_GUILESS_MAIN(AddressesTest)
#include "addresses_test.moc"
