#include "domain/column_list.h"
#include "domain/wording.h"
#include "io/project_file.h"
#include "io/recognition/heading_match.h"
#include "io/text/files.h"
#include "io/version_1_headings.h"
#include "tests/support/dice.h"
#include "tests/support/sheets.h"

#include <QTest>

using namespace routewright;
using namespace routewright::testing;

namespace {

/// Of the last column of a table that has all else it needs.
std::string meaningUnder(TableKind kind, const std::string& heading, const std::string& value) {
    const std::string column = ",\"" + heading + "\"\n";
    Csv csv{.depots = "", .customers = "", .drivers = ""};
    if (kind == TableKind::Drivers) {
        csv.drivers = "id" + column + "van,\"" + value + "\"\n";
    } else {
        csv.customers = "id,lat,lon" + column + "A,50,4,\"" + value + "\"\n";
    }
    const Interpretation read = interpreted(csv);
    return read.questions.empty() ? read.provenance.at(kind).sources.back().meaning : "asked";
}

/// Each heading that is asked about, with its guess.
QString questionsOn(const Csv& csv, const std::vector<ColumnAnswer>& answers = {}) {
    QStringList asked;
    for (const Question& question : interpreted(csv, answers).questions) {
        asked << QString::fromStdString(question.heading + "=" + question.guess);
    }
    return asked.join(' ');
}

std::string meaningsIn(const Csv& csv, TableKind kind = TableKind::Customers) {
    return joined(interpreted(csv).tables.find(kind)->meanings(), ",");
}

} // namespace

class RecognitionTest : public QObject {
    Q_OBJECT

private slots:
    void knowsAHeadingByItsWords() {
        using enum TableKind;
        struct Case {
            TableKind kind;
            const char* value;
            const char* meaning;
            std::vector<const char*> headings;
        };
        for (const auto& [kind, value, meaning, headings] : std::vector<Case>{
                 {Customers,
                  "9:00",
                  "earliest",
                  {"Horaire début 1", "order_start_time", "TimeWindowStart1", "Lieferzeitfenster von", "ventana_inicio",
                   "Janela início", "Orario dalle", "Tijdvenster vanaf", "Not before", "TW (from)", "Créneau de",
                   "ÖFFNUNG", "OPEN_TM", "Au plus tôt", "No earlier than"}},
                 {Customers,
                  "17:00",
                  "latest",
                  {"Heure de fin", "ventana_fin", "Deliver to", "Spätestens", "Eindtijd", "tw_max", "open_to",
                   "Bezorgen tot", "Deliver by", "Entregar até"}},
                 {Customers,
                  "10",
                  "service",
                  {"Durée de visite", "Time to unload", "Entladezeit", "Tempo di scarico", "Lostijd", "Time at stop"}},
                 {Customers, "15", "service (min)", {"tempo_estimado_entrega_min", "Descarga min"}},
                 {Customers, "120.5", "demand", {"load_amount"}},
                 {Customers, "L018", "", {"Location ID"}},
                 {Drivers, "9", "volume_capacity (m3)", {"Laadruimte (m3)"}},
                 {Customers, "600", "service (seconds)", {"service_time_seconds"}},
                 {Customers,
                  "12",
                  "demand (kg)",
                  {"Total kg", "Actual weight (kg)", "Bruttogewicht [kg]", "peso_kg", "Poids (kg) *"}},
                 {Customers, "1.5", "volume (m3)", {"M3", "Cubagem m³"}},
                 {Customers, "7:00", "", {"Created at", "Phone 2", "Delivery notes", "ETA", "Bemerkung"}},
                 {Customers,
                  "12.50",
                  "",
                  {"Fee", "Unit price", "Order total", "Amount", "Floor", "Distance from depot"}},
                 {Customers, "2027-01-12", "", {"Order date", "Invoice date", "Date de création"}},
                 {Drivers,
                  "900",
                  "capacity (kg)",
                  {"Max Weight (kg)", "Nutzlast kg", "Charge utile (kg)", "Capacidade (kg)"}},
                 {Drivers, "35", "cost_per_distance (/100km)", {"Cost per 100 km", "Cost per km (ct)"}},
                 {Drivers, "Yes", "returns", {"Return to depot"}},
                 {Drivers, "8", "max_duration (hours)", {"Max hours"}},
                 {Drivers, "0.5", "cost_per_distance (/km)", {"Kosten pro km", "€/km", "Costo al km"}},
                 {Drivers,
                  "7:00",
                  "shift_start",
                  {"vehicle_start", "Arbeitsbeginn", "Inicio jornada", "Début de service"}},
             }) {
            for (const char* heading : headings) {
                QCOMPARE(heading + (": " + meaningUnder(kind, heading, value)),
                         heading + (": " + std::string(meaning)));
            }
        }
    }

    void orderCaseAndSeparatorsOfWordsDoNotMatter() {
        Dice dice(1, Shape());
        for (int round = 0; round < 100; ++round) {
            std::vector<std::string> words{"delivery", "time", "window", "end"};
            std::string heading;
            while (!words.empty()) {
                const auto next = words.begin() + dice.between(0, static_cast<int>(words.size()) - 1);
                heading += (dice.chance(0.5) ? QString::fromStdString(*next).toUpper().toStdString() : *next) +
                           std::array{" ", "_", "-", ". ", "\n"}.at(dice.between(0, 4));
                words.erase(next);
            }
            QCOMPARE(heading + meaningUnder(TableKind::Customers, heading, "9:00"), heading + "latest");
        }
    }

    void knowsAColumnByItsValues() {
        QCOMPARE(meaningsIn({.customers = "id,Szer.,Dł.,Od,Godz,Ciężar\nA,52.23,21.01,8:00,9:30,12 kg\n"}),
                 "id,lat,lon,earliest,latest,demand");
        QCOMPARE(meaningsIn({.customers = "id,x,y,Osoite\nA,1,1,Rue de Lille 10-12\n"}), "id,x,y,");
        QCOMPARE(meaningsIn({.customers = "id,x,y,Aukiolo\nA,1,1,8:00-12:00\n"}), "id,x,y,earliest,latest");
        QCOMPARE(meaningsIn({.customers = "id,x,y,Service,Service time\nA,1,1,Express,5\n"}), "id,x,y,,service");
        QCOMPARE(meaningsIn({.customers = "Bakery,51.05,3.72,8:00,9:00\nInn,51.22,4.40,8:00,11:00\n"}),
                 "id,name,lat,lon,earliest,latest");
        QCOMPARE(meaningsIn({.customers = "Rua,Número,CEP,Cidade,Pedido\nRua A,12,01310-100,São Paulo,7\n"}),
                 "street,house_number,postcode,city,id");
    }

    void aCapacityInCubicMetresIsForTheVolume() {
        const char* fleet = "id,Capacity m3\nv,9\n";
        QCOMPARE(meaningsIn({.customers = "id,x,y,kg,m3\nA,1,1,5,1\n", .drivers = fleet}, TableKind::Drivers),
                 "id,volume_capacity (m3)");
        QCOMPARE(meaningsIn({.customers = "id,x,y,demand\nA,1,1,5\n", .drivers = fleet}, TableKind::Drivers),
                 "id,capacity (m3)");
    }

    void asksAboutWhatMayBeALimit() {
        for (const auto& [customers, drivers, asked] : std::initializer_list<std::array<const char*, 3>>{
                 {"id,x,y,Termin\nA,1,1,9:00", "id\nv", "Termin=latest"},
                 {"id,x,y,Rango horario\nA,1,1,por la tarde", "id\nv", "Rango horario="},
                 {"id,x,y,Ruhetag\nA,1,1,Montag\nB,1,1,Freitag", "id\nv", "Ruhetag="},
                 {"id,x,y,Modus\nA,1,1,Delivery\nB,1,1,Pickup", "id\nv", "Modus=stop_type"},
                 {"id,x,y,Vorgabezeit (Std.)\nA,1,1,1.5", "id\nv", "Vorgabezeit (Std.)=service"},
                 {"id,x,y,delivery\nA,1,1,4", "id\nv", "delivery=demand"},
                 {"id,x,y,EqCode\nA,1,1,LG", "id,SpEq\nv,LG\nw,", "EqCode=skills SpEq=skills"},
                 {"id,x,y,from,to,Pickup from\nA,1,1,9:00,10:00,8:00", "id\nv", "Pickup from="},
                 {"id,x,y,Rider,Parcel,Debe,Frequency,Date\nA,1,1,R,PKG-1,$5.00,Monthly,2027-01-05",
                  "id,Employee #\nv,1041", ""},
                 {"id,x,y,volume\nA,1,1,8.5", "id,capacity\nv,25", "capacity=volume_capacity"},
                 {"id,x,y,weight 1,weight 2\nA,1,1,2,3", "id,capacity\nv,25", "weight 2="},
                 {"id,x,y,Mañana desde,Mañana hasta,Tarde desde,Tarde hasta\nA,1,1,9:00,13:00,16:00,19:00", "id\nv",
                  ""},
                 {"id,x,y,kg\nA,1,1,5", "id,Capacidad (arrobas)\nv,9", "Capacidad (arrobas)=capacity"},
                 {"id,Shop lat,Shop lon,Home lat,Home lon\nA,50.11,4.11,50.22,4.22", "id\nv",
                  "Home lat=pickup_lat Home lon=pickup_lon"},
                 {"id,x,y,Closed from,Closed to\nA,1,1,12:00,13:00", "id,Unavailable,Day off\nv,12:00-14:00,Mon",
                  "Closed from= Closed to= Unavailable= Day off="},
                 {"id,x,y\nA,1,1", "id,Out of service,Status\nv,yes,Workshop\nw,no,OK", "Out of service= Status="},
                 {"id,x,y,Service level,Days\nA,1,1,Before 10:00,MWF\nB,1,1,Standard,TTh\nC,1,1,Standard,MWF", "id\nv",
                  "Service level= Days="},
                 {"id,x,y,Requirements\nA,1,1,Call ahead", "id\nv", "Requirements="},
                 {"id,x,y,Weight (t)\nA,1,1,1.5", "id,Payload\nv,800", "Payload=capacity (kg)"},
                 {"id,x,y,Boxes\nA,1,1,2", "id,Roll cages\nv,12", "Roll cages=capacity"},
                 {"id,x,y,Milk crates,Bread crates\nA,1,1,2,3", "id,Crates\nv,12", "Milk crates=demand Bread crates="},
                 {"id,x,y,Type,kg,m3\nA,1,1,Pickup,5,9", "id,capacity,volume_capacity\nv,20,10", "m3=volume"},
                 {"id,x,y,Shipping,Load no,Credit limit,Last delivery,POD required\nA,1,1,4.95,J1,500,2026-01-05,yes",
                  "id\nv", ""},
                 {"id,x,y,Deliver today\nA,1,1,yes\nB,1,1,no", "id\nv", "Deliver today=to_plan"},
                 {"id,x,y,Deliver\nA,1,1,yes\nB,1,1,no", "id\nv", "Deliver=to_plan"},
                 {"id,x,y,Einplanen\nA,1,1,x\nB,1,1,", "id\nv", "Einplanen=to_plan"},
                 {"id,x,y,On hold,Do not deliver\nA,1,1,yes,\nB,1,1,no,x", "id\nv", "On hold= Do not deliver="},
                 {"id,x,y,Active,Express delivery\nA,1,1,yes,yes\nB,1,1,yes,no", "id\nv", ""},
                 {"id,x,y,Godzina\nA,1,1,9:00", "id\nv", "Godzina=latest"},
                 {"id,x,y,Time window\nA,1,1,mornings", "id\nv", "Time window="},
                 {"id,x,y,from 1,to 1,from 2,to 2\nA,1,1,8:00,9:00,13:00,14:00", "id\nv", ""},
                 {"id,x,y,earliest,latest,windows\nA,1,1,8:00,9:00,8:00-8:30", "id\nv", ""},
                 {"id,x,y,Hours\nA,1,1,8:00-9:00 | 13:00-15:00", "id\nv", ""},
                 {"id,x,y,kg,Pallets\nA,1,1,5,1", "id,Max kg,Pallets\nv,9,2", ""},
                 {"id,x,y,Pallets\nA,1,1,1", "id,Payload (kg)\nv,900", "Pallets="},
                 {"id,x,y,Waga\nA,1,1,5", "id,capacity\nv,9", "Waga=demand"},
                 {"id,x,y,demand,demand_frozen\nA,1,1,5,1", "id,capacity,capacity_frozen\nv,9,1", ""},
                 {"id,x,y,Zone\nA,1,1,North", "id,Zone\nv,North\nw,South", "Zone=skills Zone=skills"},
                 {"id,x,y,Prize\nA,1,1,5", "id,Cost\nv,5", "Prize=revenue Cost=fixed_cost"},
                 {"id,x,y,Driver\nA,1,1,v", "id\nv", "Driver=pin_driver"},
                 {"id,x,y,priority,setup,release\nA,1,1,1,5,9:00\nB,2,2,9,,", "id\nv", ""},
                 {"id,x,y\nA,1,1", "id,max_stops,max_distance,break_duration,max_trips,end_x,end_y\nv,3,90,30,2,5,5",
                  ""},
                 {"id,x,y\nA,1,1", "id,Break (min)\nv,30", "Break (min)="},
                 {"id,x,y\nA,1,1", "id,Cost per hour,Overtime cost per hour,Overtime after\nv,48,60,8:00",
                  "Overtime cost per hour=overtime_rate"},
                 {"id,x,y,from 2,Pallets,Priority,Phone,E-mail,Notes,Your "
                  "ref\nA,1,1,,0,1,0123456789,a@example.com,8:00-9:00,12",
                  "id,Break,Reload\nv,0:00,no", ""},
             }) {
            QCOMPARE(questionsOn({.customers = customers, .drivers = drivers}), asked);
        }
    }

    void aQuestionIsAnErrorThatNamesItsAnswers() {
        const Csv csv{.customers = "id,x,y,kg,Racks,Driver's slot\nA,1,1,5,3,9:00\n",
                      .drivers = "id,Max kg,Racks\nv,9,2\n"};
        const LoadResult asked = load(csv);
        QVERIFY(!asked.scenario);
        QCOMPARE(placesOf(asked.problems), "customers.csv:1:Racks customers.csv:1:Driver's slot drivers.csv:1:Racks");
        QCOMPARE(asked.problems.front().remedy,
                 "To take every suggestion, add: --map 'customers:Racks=demand_racks' "
                 "--map 'Driver'\\''s slot=latest' --map 'drivers:Racks=capacity_racks'");

        const LoadResult answered =
            loadWith(csv, {{"Racks", "demand_racks"}, {"drivers:racks", "capacity_racks"}, {"Column F", ""}});
        QCOMPARE(answered.scenario->jobs[0].demandOf(2).value, 3);
        QCOMPARE(answered.scenario->drivers[0].capacityOf(2).value, 2);
        QVERIFY(!answered.scenario->jobs[0].delivery.window.latest.isLimited());
        QVERIFY(std::ranges::contains(answered.problems, "Planned without \"Driver's slot\", as you chose.",
                                      &Problem::message));
    }

    void refusesAnAnswerThatCannotBeKept() {
        const Csv csv{.customers = "id,x,y,Rank\nA,1,1,5\n"};
        QCOMPARE(placesOf(loadWith(csv, {{"Rank", "precedes"}}).problems), "customers.csv:0:");
        QCOMPARE(placesOf(loadWith(csv, {{"Rang", "demand"}}).problems, Severity::Warning), ":0:");
        QCOMPARE(loadWith(csv, {{"Rank", "service (h)"}}).scenario->jobs[0].delivery.service.value, 300);
    }

    void aGuessMakesNoOrderOptional() {
        QVERIFY(scenarioOf({.customers = "id,x,y,Fee\nA,1,1,4.95\n"})->jobs[0].required);
        QCOMPARE(questionsOn({.customers = "id,x,y,Fee,required\nA,1,1,4.95,no\n"}), "Fee=revenue");
        QVERIFY(!loadWith({.customers = "id,x,y,Fee\nA,1,1,4.95\n"}, {{"Fee", "revenue"}}).scenario->jobs[0].required);
    }

    void aProjectKeepsItsAnswers() {
        const TableSet tables =
            interpreted({.customers = "id,x,y,Rank,Setup\nA,1,1,5,5\n"}, {{"Rank", "demand"}, {"Setup", ""}}).tables;
        const Project again = parseProject(projectText({.tables = tables}), "p").value_or(Project());
        QCOMPARE(joined(again.tables.find(TableKind::Customers)->meanings(), ","), "id,x,y,demand,ignored");
    }

    void anEarlierProjectKeepsWhatItsHeadingsMeantThen() {
        Table table("",
                    {"Kunden-Nº", "Order No", "Fee", "Gewicht [t]", "order_start_time", "PLZ", "Own Pallets", "qty"});
        giveVersion1Meanings(TableKind::Customers, table);
        QCOMPARE(joined(table.meanings(), ","), ",id,revenue,demand (t),,postcode,,demand");
        Table fleet("", {"Vehicle", "Name", "Cost per mile (€)", "start", "Shift start (h)"});
        giveVersion1Meanings(TableKind::Drivers, fleet);
        QCOMPARE(joined(fleet.meanings(), ","), "id,,cost_per_distance (€/mi),,shift_start (h)");
    }

    void theManualListsEveryColumn() {
        const std::string manual = plainFileContent(sourcePath("docs/tables.md")).value_or("");
        using enum TableKind;
        for (const TableKind kind : {Depots, Customers, Rechargers, Drivers}) {
            QVERIFY2(manual.contains(columnListOf(kind)), "Copy the lists that `routewright-cli columns` prints.");
        }
    }
};

QTEST_APPLESS_MAIN(RecognitionTest)
#include "recognition_test.moc"
