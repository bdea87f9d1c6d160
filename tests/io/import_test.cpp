#include "io/text/days.h"
#include "tests/support/fingerprint.h"
#include "tests/support/scenarios.h"

#include <QRegularExpression>
#include <QStringEncoder>
#include <QTemporaryDir>
#include <QTest>

using namespace routewright;
using namespace routewright::testing;

namespace {

using Member = std::string Csv::*;

constexpr std::array everyTable{&Csv::depots, &Csv::customers,  &Csv::drivers, &Csv::settings,
                                &Csv::matrix, &Csv::rechargers, &Csv::history};

/// Only `dispatch` reads history, and it would drop most of the customers' columns.
Csv clean(Member table = &Csv::customers) {
    const bool isPast = table == &Csv::history;
    return {.depots = "id,name,lat,lon,open,close\nD,Dépôt,50.85,4.35,6:00,20:30\n",
            .customers = "id,name,lat,lon,demand,service,earliest,latest,carrier_cost,day\n"
                         "A,Liège,50.63,5.57,1200.5,90,8:30,13:00,1250,2026-03-13\n"
                         "B,Gent,51.05,3.72,40,7.5,22:00,26:00,12.5,2026-03-04\n",
            .drivers =
                isPast ? "id\nvan\n"
                       : "id,count,capacity,shift_start,shift_end,fixed_cost,cost_per_distance,battery,consumption\n"
                         "van,2,3500,7:00,18:00,1000,0.5,80,0.25\nVélo,1,80.5,20:00,28:00,5,0.1,,\n",
            .settings = std::string("key,value\nspeed,42.5\nmax_leg,1500\nfirst_wave,13:30\nmodel,") +
                        (isPast ? "dispatch\n" : "longhaul\nmax_work,14:00\n"),
            .matrix = "from,to,distance,duration\nD,A,1097.5,900\nA,D,102.5,77.5\n",
            .rechargers = "id,name,lat,lon,power\nR,Tienen,50.8,4.94,1200\nS,Hélécine,50.75,4.98,62.5\n",
            .history = "lat,lon,day,ordered_at,demand\n50.8,4.3,2026-02-13,13:15,1200.5\n50.9,4.4,2026-02-03,9:05,2\n"};
}

LoadResult loadFiles(const Csv& csv) {
    const QTemporaryDir folder;
    writeFolder(folder.path().toStdString(), csv);
    return loadScenario(folder.path().toStdString());
}

/// The fingerprint, or else the first error.
QString readingOf(Member table, const std::string& text) {
    Csv csv = clean(table);
    csv.*table = text;
    const LoadResult loaded = loadFiles(csv);
    const auto error = std::ranges::find(loaded.problems, Severity::Error, &Problem::severity);
    return error != loaded.problems.end() ? QString::fromStdString(describe(*error)) : fingerprintOf(*loaded.scenario);
}

QString cleanReading(Member table) {
    return readingOf(table, clean(table).*table);
}

QString messagesOf(const Csv& csv, Severity severity) {
    QStringList messages;
    for (const Problem& problem : loadFiles(csv).problems) {
        messages << (problem.severity == severity ? QString::fromStdString(describe(problem)) : QString());
    }
    return messages.join(' ').trimmed();
}

} // namespace

class ImportTest : public QObject {
    Q_OBJECT

private slots:
    void readsEveryTableHoweverItWasSaved() {
        const auto encoded = [](QStringConverter::Encoding encoding, const QString& text) {
            return QByteArray(QStringEncoder(encoding, QStringEncoder::Flag::WriteBom)(text));
        };
        const auto withHeader = [](const QString& text, auto change) {
            return change(text.section('\n', 0, 0)) + '\n' + text.section('\n', 1);
        };
        const std::vector<std::function<QByteArray(QString)>> forms{
            [&](const QString& text) { return encoded(QStringConverter::Utf8, text); },
            [&](const QString& text) { return encoded(QStringConverter::Utf16LE, text); },
            [&](const QString& text) { return encoded(QStringConverter::Utf16BE, text); },
            [](const QString& text) { return text.toLatin1(); },
            [](QString text) { return text.replace('\n', "\r\n").toUtf8(); },
            [](QString text) { return text.replace('\n', '\r').toUtf8(); },
            [](QString text) { return text.replace(',', '\t').toUtf8(); },
            [](QString text) { return text.replace(',', ';').replace('.', ',').toUtf8(); },
            [](QString text) {
                return text.replace(QRegularExpression(R"(,(\d)(\d{3}(\.\d)?)(?=[,\n]))"), R"(,"\1,\2")").toUtf8();
            },
            [](QString text) { return text.replace(",", " ,  ").toUtf8(); },
            [](QString text) { return text.replace('\n', "\n\n,,\n").toUtf8(); },
            [](const QString& text) { return ("Week 11 - final\n\n" + text).toUtf8(); },
            [&](const QString& text) {
                return withHeader(text, [](QString header) { return header.replace('_', ' ').toUpper(); }).toUtf8();
            },
            [](QString text) { return text.replace('\n', ",\"a note,\nin \"\"two\"\" lines\"\n").toUtf8(); },
        };
        for (const Member table : everyTable) {
            const QString expected = cleanReading(table);
            QVERIFY2(expected.contains("\nsettings"), qPrintable(expected));
            for (const auto& form : forms) {
                QCOMPARE(readingOf(table, form(QString::fromStdString(clean(table).*table)).toStdString()), expected);
            }
        }
    }

    void readsSynonymsUnitsPairsDatesAndTotals() {
        for (const auto& [table, text] : std::initializer_list<std::pair<Member, const char*>>{
                 {&Csv::customers,
                  "Order No.,Customer,Latitude,lng,qty,Service time (h),time from,Time to,Carrier price,Date\n"
                  "A,Liège,50.63° N,5.57°,\"1,200.5 kg\",1.5,8:30 AM,1 PM,\"$1,250.00\",3/13/2026\n"
                  "B,Gent,51.05,3.72 E,0.04 t,450 s,10:00 PM,2:00 AM,12.50 USD,3/4/2026\nTotal,,,,1240.5,,,,,\n"},
                 {&Csv::customers,
                  "Kunden-Nr.;Kunde;Koordinaten;Gewicht [kg];Servicezeit;Zeitfenster;Speditionskosten;Datum\n"
                  "A;Liège;50,63 5,57;1.200,5;1,5 Std;8:30-13:00;1.250,- €;13.03.2026\n"
                  "B;Gent;(51.05, 3.72);40;7,5 min;22:00 Uhr – 2 Uhr;12,50 €;04.03.26\n;;;1.240,5;;;;\n"},
                 {&Csv::customers,
                  "Référence;Nom;Longitude;Latitude;Quantité;Durée;Début;Fin;Coût transporteur (€);Jour\n"
                  "A;Liège;5,57;50,63;1 200,5;1h30;8h30;13h;1 250;13/03/2026\n"
                  "B;Gent;3,72;51,05;40;7,5;22h00;2h00;12,5;04/03/2026\n"},
                 {&Csv::customers,
                  "Código,Nombre,\"Lat, Lon\",Cantidad,Duración,Desde,Hasta,carrier_cost,Fecha\n"
                  "A,Liège,\"50.63,5.57\",1200.5,90,13/03/2026 08:30,13/03/2026 13:00,1250,13/03/2026\n"
                  "B,Gent,\"51.05, 3.72\",40,7.5,04/03/2026 22:00,05/03/2026 02:00,12.5,04/03/2026\n"},
                 {&Csv::depots, "Depot ID,Nom,Position,Horaires\nD,Dépôt,\"50.85, 4.35\",6 AM - 8:30 PM\n"},
                 {&Csv::rechargers, "Nr;Station;Breitengrad;Längengrad;Leistung\nR;Tienen;50,8;4,94;1,2 MW\n"
                                    "S;Hélécine;50,75;4,98;62,5 kW\nSumme;;;;1262,5\n"},
                 {&Csv::drivers,
                  "Vehicle,Qty,Payload (kg),Shift,Fixed cost,Cost per km,Battery (kWh),Consumption (kWh/100 km)\n"
                  "van,2,3.5 t,7:00-18:00,\"£1,000\",£0.50,80,25\nVélo,1,80.5,8 PM - 4 AM,5,0.1609344 £/mi,,\n"
                  "Total,3,,,1005,,,\n"},
                 {&Csv::settings,
                  "Einstellung;Wert\nSpeed;42,5 km/h\nMax leg;1.500.000 m\nFirst wave;1:30 PM\nMODEL;Long haul\n"
                  "Max work;14 h\n"},
                 {&Csv::matrix,
                  "Origin,Destination,Distance (m),Time (s)\nD,A,1097500,15:00\nA,D,102.5 km,4650\nTotal,,1200000,\n"},
                 {&Csv::history, "GPS,Date,Order time,Weight\n\"50.8, 4.3\",2/13/2026,1:15 PM,1200.5 kg\n"
                                 "\"50.9, 4.4\",2/3/2026,9:05 am,2000 g\nTOTAL,,,1202.5\n"},
             }) {
            QCOMPARE(readingOf(table, text).split('\n'), cleanReading(table).split('\n'));
        }
    }

    void readsTheNamesOfMonths() {
        for (const char* date : {"13 mars 2026", "March 13, 2026", "13-Mar-2026", "13. März 2026"}) {
            QVERIFY2(Day(date) == Day("2026-03-13"), date);
        }
        QVERIFY(Day("31 Feb 2026") != Day("2026-03-03"));
    }

    void saysWhatItGuessed() {
        const QString notes =
            messagesOf({.customers = "Client,x,y,Poids (kg)\nA,1,1,2\nB,2,2,3\nTotal,3,3,5\n"}, Severity::Note);
        for (const char* guess : {" as name", " as demand", "names are the ids", "row 4: This row of totals"}) {
            QVERIFY2(notes.contains(guess), qPrintable(notes));
        }
    }

    void keepsACustomerCalledTotalAndPrefersAStandardName() {
        const auto scenario =
            loadFiles({.customers = "id,x,y,weight,demand\nA,1,2,9,1\nB,3,1,9,1\nTotal,5,5,9,1\n"}).scenario;
        QCOMPARE(scenario->jobs.size(), 3U);
        QCOMPARE(scenario->jobs.front().demand.value, 1);
    }

    void refusesWhatIsAmbiguousByName() {
        for (const auto& [customers, place] : std::initializer_list<std::pair<const char*, const char*>>{
                 {"id,x,y,demand\nA,1,1,\"1,234 kg\"", "customers.csv:2:demand"},
                 {"id,x,y,day\nA,1,1,03/04/2026", "customers.csv:2:day"},
                 {"id,x,y,day\nA,1,1,03/04", "customers.csv:2:day"},
                 {"id,x,y,day\nA,1,1,13/04/2026\nB,1,1,04/13/2026\nC,1,1,03/04/2026", "customers.csv:4:day"},

                 {"id;x;y;city;weight\nA;1;1;Gent;1,250", "customers.csv:2:weight"},
                 {"id,x,y,demand\nA,1,1,2 kg\nB,1,1,3 pallets", "customers.csv:3:demand"},
                 {"id,x,y,demand\nA,1,1,5k", "customers.csv:2:demand"},
                 {"id,x,y,revenue\nA,1,1,€5\nB,1,1,$5", "customers.csv:3:revenue"},
                 {"id,x,y,service (km)\nA,1,1,5", "customers.csv:1:service (km)"},
                 {"id,x,y,time window\nA,1,1,8:00-12:00\nB,1,1,800-1200", "customers.csv:3:time window"},
                 {"id,x,y,earliest,latest\nA,1,1,17:00,9:00", "customers.csv:2:latest"},
             }) {
            QCOMPARE(placesOf(loadFiles({.customers = customers}).problems), place);
        }
    }

    void namesTheRowOfWhatIsImplausible() {
        const auto about = [](const std::string& row, Severity severity = Severity::Warning,
                              const std::string& matrix = "") {
            return messagesOf(
                {.depots = "id,lat,lon\nD,50.8,4.3\n",
                 .customers = "id,lat,lon,demand,address\nA,51,4,1,\nB,50,5,1,\nC,51,5,1,\nE,50,4,1,\n" + row,
                 .drivers = "id,capacity\nvan,10\n",
                 .matrix = matrix},
                severity);
        };
        QCOMPARE(about("F,52.4,4.9,10,"), "");
        for (const auto& [messages, expected] :
             {std::pair{about("F,4.9,52.4,1,"), "row 6, column lat: Latitude and longitude seem swapped"},
              {about("F,0,0,1,"), "row 6, column lat: The position is 0, 0"},
              {about("F,-52.4,4.9,1,"), "row 6, column lat: It lies 11"},
              {about("F,51,4,11,"), "row 6, column demand: 11 is more than any vehicle takes"},
              {about("F,,,1,Qwxz 1", Severity::Error), "row 6, column lat: The position is missing, and no address"},
              {about("", Severity::Warning, "from,to,distance\nD,A,5\nA,D,99999\n"),
               "row 3, column distance: A leg of 99999"},
              {about("", Severity::Note, "from,to,distance\nD,A,5\n"), "19 of 20 directed legs are missing"},
              {about("", Severity::Error, "from,to,distance\n"), "The matrix has no leg"}}) {
            QVERIFY2(messages.contains(expected), qPrintable(messages));
        }
    }

    void takesFiftyThousandJobsAndNoMore() {
        std::string customers = "id,x,y\n";
        for (int job = 0; job < 50'000; ++job) {
            customers += std::to_string(job) + ",1,1\n";
        }
        QCOMPARE(messagesOf({.customers = customers}, Severity::Error), "");
        QCOMPARE(messagesOf({.customers = customers + "last,1,1\n"}, Severity::Error),
                 "customers.csv: The table has more than 50000 jobs. Split the scenario.");
    }

    void findsTablesUnderOtherNamesAndEndings() {
        const QTemporaryDir folder;
        const std::filesystem::path path = folder.path().toStdString();
        writeFile(path / "Kunden.tsv", "id\tx\ty\nA\t10\t0\n");
        writeFile(path / "Depot.txt", "id;x;y\nD;0;0\n");
        writeFile(path / "vehicles.csv", "id\nvan\n");
        QCOMPARE(fingerprintOf(*loadScenario(path / "Kunden.tsv").scenario), fingerprintOf(*scenarioOf({})));
        writeFile(path / "orders.tsv", "id\tx\ty\nB\t1\t1\n");
        QCOMPARE(placesOf(loadScenario(path).problems), "Kunden.tsv:0: orders.tsv:0:");
        writeFile(path / "customers.csv", "id,x,y\nC,1,1\n");
        QCOMPARE(loadScenario(path).scenario->jobs.front().id, "C");
    }
};

QTEST_APPLESS_MAIN(ImportTest)
#include "import_test.moc"
