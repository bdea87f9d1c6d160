#include "addresses/gazetteer.h"
#include "io/text/strings.h"
#include "tests/support/osm_file.h"

#include <QTemporaryDir>
#include <QTest>

using namespace routewright;
using namespace routewright::testing;

namespace {

/// "street|number", and then any further tags. The first is house a, the second b, and so on.
using Houses = std::initializer_list<std::string_view>;
/// An address, and how sure it is of which house. Without a letter, any or no position will do.
using Cases = std::initializer_list<std::pair<const char*, std::string_view>>;

} // namespace

/// How each country writes its addresses.
class AddressFormsTest : public QObject {
    Q_OBJECT

    QTemporaryDir scratch_;

    /// The houses stand in a row, too far apart to pass for each other.
    void check(Houses houses, std::string_view sharedTags, Cases cases) {
        OsmFile map;
        int node = 'a';
        for (const std::string_view house : houses) {
            const std::vector<std::string_view> parts = splitAtAny(house, "|");
            std::string tags = parts[0].contains('=') ? "" : "addr:street=";
            tags.append(parts[0]).append("|addr:housenumber=").append(house.substr(house.find('|') + 1));
            map.addNode(node, OsmFile::atMetres(400 * (node - 'a'), 0));
            map.tag(node++, tags.append("|").append(sharedTags));
        }
        const addresses::Gazetteer gazetteer(
            map.write(scratch_.filePath(QTest::currentTestFunction()).toStdString() + ".osm"), {});
        QStringList faults;
        for (const auto& [address, expected] : cases) {
            const std::optional<AddressMatch> match = gazetteer.find(address);
            std::string found = match ? std::string(wordFor(match->certainty)) : "none";
            found += match && expected.contains(' ') ? " " + map.lettersOn({match->position}) : "";
            if (found != expected) {
                faults << QString("%1: %2").arg(address, found.c_str());
            }
        }
        QVERIFY2(faults.isEmpty(), qPrintable(faults.join('\n')));
    }

private slots:
    void directionsBelongToTheName() {
        check({"North Main Street|100", "South Main Street|100", "North Main Street|200", "Oak Street Northwest|500",
               "Oak Street|500", "West Elm Avenue|7", "E Street Northwest|7", "South 200 East|150",
               "East 200 South|150", "North Street|9", "Oak Street Northwest|600", "Avenue N|3", "North Avenue|3"},
              "addr:city=Exampleton",
              {{"100 N Main St", "house a"},
               {"100 S. Main St., Exampleton", "house b"},
               {"100 Main St N", "house a"},
               {"100 Main St", "likely a"},
               {"200 Main St", "likely c"},
               {"200 S Main St", "street b"},
               {"100 W Main St, Exampleton", "town"},
               {"500 Oak St NW Exampleton", "house d"},
               {"500 Oak St N.W.", "house d"},
               {"500 Oak St", "house e"},
               {"500 Oak St, NW, Exampleton", "house d"},
               {"500 Oak St SE", "likely e"},
               {"600 Oak St", "likely k"},
               {"7 Elm Ave", "house f"},
               {"7 E Elm Ave", "none"},
               {"7 W Elm", "house f"},
               {"7 W Elm St", "likely f"},
               {"7 E St NW", "house g"},
               {"150 S 200 E", "house h"},
               {"150 E 200 S", "house i"},
               {"9 North St", "house j"},
               {"3 Ave N", "house l"},
               {"3 North Ave", "house m"},
               {"100 N Mian St", "likely a"},
               {"100 Suoth Main St", "likely b"}});
    }

    void unitedStates() {
        check({"5th Avenue|12", "12th Avenue|5", "West 42nd Street|10250", "Pine Street|12", "Pine Street|12 1/2",
               "75th Street|37-12", "Saint Johns Place|4", "Highway 12|300", "Pine Street|5",
               "Martin Luther King Junior Drive|8", "Broadway|1500|addr:suburb=Broadway"},
              "addr:city=Exampleton|addr:postcode=04101-1234|addr:state=ME",
              {{"12 5th Ave", "house a"},
               {"12 Fifth Avenue, Exampleton, ME 04101", "house a"},
               {"5 12 Ave", "house b"},
               {"12 6th Ave, Exampleton", "town"},
               {"10250 W 42nd St Exampleton ME 04101-9999", "house c"},
               {"10250 W 42 St, 4101", "house c"},
               {"12 Pine St Apt 5, Exampleton, Maine, USA", "house d"},
               {"12 Pine St #5", "house d"},
               {"12 Pine St Apt #5", "house d"},
               {"Coffee Shop, 12 Pine St, Exampleton", "house d"},
               {"Suite 5, 12 Pine St", "house d"},
               {"Apt 5 12 Pine St, 2nd Floor", "house d"},
               {"12 Pine St 04101", "house d"},
               {"12½ Pine St", "house e"},
               {"5½ Pine St", "likely i"},
               {"14 Pine St, Unit 5", "street d"},
               {"12 Pine St, Exampleton 90210", "likely d"},
               {"12 Old Pine St, Exampleton", "street"},
               {"12 Pine St Ext, Exampleton", "likely d"},
               {"37-12 75th St", "house f"},
               {"37 75th St", "street f"},
               {"4 St. John's Pl", "house g"},
               {"300 Hwy 12", "house h"},
               {"1500 Broadway, Exampleton", "house k"},
               {"8 Martin Luther King Jr Dr", "house j"}});
    }

    void aStateTellsNamesakesApart() {
        check({"Pine Street|9"}, "addr:city=Portland",
              {{"9 Pine St, Portland", "house a"}, {"9 Pine St, Portland, OR 97201", "town"}});
    }

    void russia() {
        check({"улица Ленина|12",           "улица Ленина|12 к2",      "улица Ленина|12 с1",
               "улица Ленина|12 к2 с3",     "улица Ленина|12А",        "проспект Мира|5/1",
               "проезд Мира|5/1",           "1-я Парковая улица|3",    "3-я Парковая улица|1",
               "Большая Никитская улица|7", "Малая Никитская улица|7", "улица 1905 года|10",
               "Набережная улица|2",        "Щёлковское шоссе|вл4",    "улица Ленина|12Г",
               "Новая площадь|8",           "улица Новый Арбат|6",     "улица Арбат|6",
               "улица Арбат|2Ас1",          "проезд Мира|9",           "addr:place=Ивановка|4"},
              "addr:city=Москва",
              {{"г. Москва, ул. Ленина, д. 12, кв. 2", "house a"},
               {"ЛЕНИНА 12 г. Москва", "house a"},
               {"Россия, 101000, Москва, Ленина ул., дом 12", "house a"},
               {"ул.Ленина,д.12,корп.2", "house b"},
               {"Ленина 12к2", "house b"},
               {"Ленина 12k2", "house b"},
               {"12 к2 улица Ленина", "house b"},
               {"ул Ленина 12 стр. 1, офис 5", "house c"},
               {"Ленина 12c1", "house c"},
               {"Ленина, 12, корпус 2, строение 3", "house d"},
               {"Ленина 12 к3", "likely a"},
               {"Ленина 12 к2 с1", "likely b"},
               {"Ленина 12a", "house e"},
               {"Ленина 12 лит. А", "house e"},
               {"Ленина 12 Г, Москва", "house o"},
               {"пр-т Мира 5/1", "house f"},
               {"Мира пр-д, 5/1", "house g"},
               {"пр. Мира 5/1", "likely"},
               {"пр-т Мира 5", "likely f"},
               {"1-я Парковая 3", "house h"},
               {"Парковая 3-я ул., 1", "house i"},
               {"3 Парковая ул, 1", "house i"},
               {"1 3-я Парковая улица", "house i"},
               {"2-я Парковая 3", "none"},
               {"Б. Никитская 7", "house j"},
               {"ул. Никитская М., д. 7", "house k"},
               {"Никитская 7", "likely"},
               {"ул. 1905 года, 10", "house l"},
               {"ул. Набережная 2", "house m"},
               {"Набережная, 2", "house m"},
               {"Щелковское ш., вл. 4", "house n"},
               {"Новая пл. 8", "house p"},
               {"Новый Арбат 6", "house q"},
               {"Арбат 6", "house r"},
               {"пр. Мира 9", "likely t"},
               {"д. Ивановка, д. 4", "house u"},
               {"Арбат 2а стр. 1", "house s"},
               {"Нвый Арбат 6, Москва", "likely q"},
               {"ул. Ленена 12", "likely a"}});
    }

    void poland() {
        check({"Świętokrzyska|12", "Aleje Jerozolimskie|65/79", "3 Maja|5", "Adama Mickiewicza|3A", "Plac Wolności|1",
               "Wolności|1"},
              "addr:city=Łódź|addr:postcode=90-001",
              {{"ul. Swietokrzyska 12, 90-001 Lodz", "house a"},
               {"ŚWIĘTOKRZYSKA 12 m. 5", "house a"},
               {"Świętokrzyska 12/5", "house a"},
               {"Świętokrzyska, 90-001 Łódź", "street a"},
               {"Al. Jerozolimskie 65/79", "house b"},
               {"ul. 3-go Maja 5 lok. 2", "house c"},
               {"ul. Mickiewicza 3a", "likely d"},
               {"pl. Wolności 1", "house e"},
               {"ul. Wolności 1", "house f"}});
    }

    void czechia() {
        check({"Dlouhá|730/35|addr:conscriptionnumber=730|addr:streetnumber=35|addr:place=Staré Město|addr:city=Praha",
               "Dlouhá|35/110|addr:conscriptionnumber=35|addr:streetnumber=110|addr:city=Praha|addr:postcode=110 00",
               "addr:place=Lhota|12|addr:conscriptionnumber=12", "addr:place=Lhota|ev.12", "náměstí Míru|4"},
              "",
              {{"Dlouha 730/35, 110 00 Praha 1", "house a"},
               {"Dlouhá 35, Praha", "house a"},
               {"Dlouhá 730", "house a"},
               {"Staré Město č.p. 730, Praha", "house a"},
               {"Dlouhá, 110 00 Praha", "street"},
               {"Lhota 12", "house c"},
               {"Lhota čp. 12, Lhota", "house c"},
               {"12 Lhota", "house c"},
               {"Lhota č.ev. 12", "house d"},
               {"Krátká 12, Lhota", "town"},
               {"Krátká 12 Lhota", "town"},
               {"Krátká 12, 25101 Lhota", "town"},
               {"nám. Míru 4", "house e"}});
    }

    void greeceAndTurkey() {
        check({"Οδός Ερμού|7", "Λεωφόρος Συγγρού|12Α", "25ης Μαρτίου|3", "İstiklal Caddesi|5", "1234. Sokak|8/A",
               "Işık Sokağı|2"},
              "",
              {{"ΕΡΜΟΥ 7", "house a"},
               {"οδ. Ερμου 7", "house a"},
               {"Λεωφ. Συγγρού 12a", "house b"},
               {"25ης Μαρτίου 3", "house c"},
               {"ISTIKLAL CAD. NO:5 K:2 D:3", "house d"},
               {"1234 Sk. No: 8A", "house e"},
               {"isik sok 2", "house f"}});
    }

    void westernEurope() {
        check({"Rue de la Paix|12", "Rue de la Paix|12 bis", "Avenue du 8 Mai 1945|3", "Calle de Alcalá|20",
               "Via Giuseppe Garibaldi|4/A", "Straße des 17. Juni|135", "Mühlweg|2;4", "Kerkstraat|10-16",
               "Rue Neuve - Nieuwstraat|1", "Bödastrasse|13", "Bodastrasse|13", "Bodastrasse|15", "Mannerheimintie|5"},
              "",
              {{"12, r. de la Paix", "house a"},
               {"12bis rue de la paix", "house b"},
               {"12 ter rue de la Paix", "likely a"},
               {"3 av du 8 mai 1945", "house c"},
               {"C/ Alcala, 20, 3º B", "house d"},
               {"Calle Alcalá nº 20 2º", "house d"},
               {"Via Giuseppe Garibaldi, n. 4a", "house e"},
               {"Via G. Garibaldi 4/A", "likely e"},
               {"Str. des 17. Juni 135, 3. OG", "house f"},
               {"Muehlweg 4", "house g"},
               {"Mühl-Weg 2;4", "house g"},
               {"Mühlweg 3", "street g"},
               {"Kerkstr. 14", "house h"},
               {"Kerkstraat 10 - 16", "house h"},
               {"Kerkstraat 13", "street h"},
               {"Nieuwstraat 1", "house i"},
               {"Bödastr.13", "house j"},
               {"Bodastr. 13", "house k"},
               {"Bödastrasse 15", "likely l"},
               {"Mannerheimintie 5 B 12", "house m"},
               {"Mannerheimintie 5 B", "likely m"}});
    }

    void britainAndAustralia() {
        check({"High Street|12|addr:postcode=N1 9GU", "High Street|12|addr:postcode=SW1A 2AA",
               "High Street|14|addr:postcode=N1 9GU", "Smith Street|12", "Smith Street|3", "Stock Road|5"},
              "addr:city=Exampleton",
              {{"Flat 3, 12 High St, Exampleton n19gu", "house a"},
               {"12 High Street SW1A 2AA", "house b"},
               {"12 High Street, N1 9GU", "house a"},
               {"12 High Street, Exampleton", "likely"},
               {"14 High St, Exampleton, EH1 1AA", "likely c"},
               {"3/12 Smith St", "house d"},
               {"12-14 Smith St", "house d"},
               {"5 Stock Rd", "house f"}});
    }

    void japan() {
        check({"addr:quarter=丸の内|1|addr:neighbourhood=一丁目|addr:block_number=9",
               "addr:quarter=丸の内|11|addr:neighbourhood=2丁目|addr:block_number=9"},
              "addr:province=東京都|addr:city=千代田区",
              {{"東京都千代田区丸の内1丁目9番1号", "house a"},
               {"〒100-0005 千代田区丸の内１－９－１", "house a"},
               {"丸の内二丁目9-11", "house b"},
               {"千代田区丸の内1-9-11", "street a"},
               {"丸の内2丁目9", "street b"}});
    }
};

QTEST_GUILESS_MAIN(AddressFormsTest)
#include "address_forms_test.moc"
