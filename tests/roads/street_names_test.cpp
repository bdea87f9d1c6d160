#include "addresses/street_names.h"

#include <QTest>

using routewright::addresses::namesStreet;

class StreetNamesTest : public QObject {
    Q_OBJECT

private slots:
    void tellsAStreetFromItsNearestOther_data() {
        QTest::addColumn<QString>("named");
        QTest::addColumn<QString>("other");
        for (const auto& [address, named, other] : std::to_array<std::array<const char*, 3>>({
                 {"100 N Main St, Exampleton", "North Main Street", "South Main Street"},
                 {"100 S. Main St Exampleton", "South Main Street", "Main Street"},
                 {"100 Main St", "North Main Street", "Main Avenue"},
                 {"500 Oak St N.W.", "Oak Street Northwest", "Oak Street"},
                 {"12 Fifth Ave", "5th Avenue", "12th Avenue"},
                 {"7 E St NW", "E Street Northwest", "D Street Northwest"},
                 {"3 St John's Rd", "Saint Johns Road", "Johns Street"},
                 {"HAUPTSTR. 5, Berlin", "Hauptstraße", "Berlin Street"},
                 {"Alte Landstrasse 5", "Alte Landstraße", "Landstrasse"},
                 {"Hauptstarße 5, Mühlweg 2", "Mühlweg", "Hauptstraße"},
                 {"14 bis r. de l'eglise", "Rue de l’Église", "Place de l'Église"},
                 {"2 rue Victor Hugo", "Rue Victor-Hugo", "Rue Victor"},
                 {"C/ Alcalá, 20", "Calle de Alcalá", "Plaza de Alcalá"},
                 {"ul. Swietokrzyska 12", "Świętokrzyska", "Aleja Świętokrzyska"},
                 {"Москва, Мира пр-т, д. 5", "проспект Мира", "проезд Мира"},
                 {"Б. Никитская ул., 5", "Большая Никитская улица", "Малая Никитская улица"},
                 {"ул. Парковая 3-я, 5", "3-я Парковая улица", "5-я Парковая улица"},
                 {"ΕΡΜΟΥ 7", "Οδός Ερμού", "Οδός Αθηνάς"},
                 {"ISTIKLAL CAD. No:5", "İstiklal Caddesi", "İstiklal Sokağı"},
                 {"Mill Road 3", "Mill Road", ""},
             })) {
            QTest::newRow(address) << named << other;
        }
    }

    void tellsAStreetFromItsNearestOther() {
        QFETCH(const QString, named);
        QFETCH(const QString, other);
        QVERIFY(namesStreet(QTest::currentDataTag(), named.toStdString()));
        QVERIFY(!namesStreet(QTest::currentDataTag(), other.toStdString()));
    }
};

QTEST_APPLESS_MAIN(StreetNamesTest)
#include "street_names_test.moc"
