#include "io/version_1_headings.h"

#include "domain/headings.h"
#include "io/text/unit_book.h"

#include <algorithm>
#include <array>
#include <map>

namespace routewright {
namespace {

using Entry = std::pair<std::string_view, std::string_view>;

constexpr auto sharedWords = std::to_array<Entry>({
    {"lat", "latitude breitengrad breite latitud geolat gpslat"},
    {"lon", "longitude lng long langengrad laengengrad lange laenge longitud geolon gpslon"},
    {"x", "xcoord xcoordinate easting"},
    {"y", "ycoord ycoordinate northing"},
    {"skills", "skill competences competence fahigkeiten faehigkeiten qualifikationen habilidades"},
});

constexpr auto customerWords = std::to_array<Entry>({
    {"id", "no nr number ref reference code key num numero nummer kennung identifiant identificador codigo "
           "referencia referenz customerid customerno customernumber clientid orderid orderno ordernumber "
           "jobid stopid kundennr kundennummer auftragsnr auftragsnummer noclient numeroclient codeclient "
           "idclient idcliente codigocliente pedido"},
    {"name", "label title description nom libelle bezeichnung nombre customer customername client clientname "
             "company kunde kundenname firma nomclient nomduclient cliente"},
    {"demand", "qty quantity weight load amount units pallets parcels poids quantite qte demande menge gewicht "
               "bedarf cantidad peso demanda"},
    {"volume", "vol cbm volumen"},
    {"collect", "collection collections returns collecte abholung abholmenge recogida"},
    {"service", "servicetime serviceduration duration stoptime dwelltime unloadingtime duree dureedeservice "
                "tempsdeservice servicezeit dauer standzeit entladezeit duracion servicio tiempodeservicio"},
    {"earliest", "timefrom from windowstart timewindowstart twstart start ready readytime notbefore open opens "
                 "earliesttime debut heurededebut auplustot apartirde von ab zeitvon fruhestens fruehestens "
                 "beginn desde horadesde horainicio inicio"},
    {"latest", "timeto to until timeuntil windowend timewindowend twend end due duetime duedate deadline "
               "notafter close closes latesttime fin heuredefin auplustard jusqua bis zeitbis spatestens "
               "spaetestens ende hasta horahasta horafin"},
    {"depots", "depot warehouse warehouses entrepot lager almacen"},
    {"revenue", "fee income prize recette revenu umsatz erlos erloes ingreso ingresos"},
    {"required", "mandatory obligatoire pflicht obligatorio"},
    {"carrier_cost", "carrierprice outsourcingcost couttransporteur speditionskosten costetransportista"},
    {"pickup_lat", "pickuplatitude"},
    {"pickup_lon", "pickuplongitude pickuplng pickuplong"},
    {"pickup_service", "pickupservicetime pickupduration"},
    {"pickup_earliest", "pickupfrom pickuptimefrom"},
    {"pickup_latest", "pickupto pickuptimeto pickupuntil"},
    {"day", "date weekday deliveryday deliverydate jour datedelivraison tag datum wochentag liefertag "
            "lieferdatum dia fecha"},
    {"ordered_at", "ordertime ordered placedat heuredecommande bestellzeit horadelpedido"},
});

constexpr auto depotWords = std::to_array<Entry>({
    {"id", "no nr number ref reference code key num numero nummer kennung identifiant identificador codigo "
           "referencia referenz depotid depotno depot"},
    {"name", "label title description nom libelle bezeichnung nombre depotname warehouse entrepot lager "
             "almacen"},
    {"open", "opens opening openingtime openfrom from timefrom ouverture offnung oeffnung von apertura desde"},
    {"close", "closes closing closingtime openuntil to until timeto fermeture schliessung bis cierre hasta"},
});

constexpr auto rechargerWords = std::to_array<Entry>({
    {"id", "no nr number ref reference code key num numero nummer kennung identifiant identificador codigo "
           "referencia referenz rechargerid chargerid stationid"},
    {"name", "label title description nom libelle bezeichnung nombre station charger"},
    {"power", "kw chargingpower puissance leistung ladeleistung potencia"},
});

constexpr auto driverWords = std::to_array<Entry>({
    {"id", "no nr ref code name driver driverid drivername vehicle vehicleid van truck rider type nom "
           "chauffeur conducteur vehicule fahrer fahrzeug conductor vehiculo"},
    {"count", "qty quantity number vehicles anzahl nombre quantite cantidad"},
    {"depot", "depotid homedepot startdepot base warehouse entrepot lager almacen deposito"},
    {"end_depot", "finishdepot depotdefin enddepot zieldepot"},
    {"returns", "return roundtrip retour ruckkehr rueckkehr regresa"},
    {"start_lat", "startlatitude homelat homelatitude"},
    {"start_lon", "startlongitude startlng startlong homelon homelng homelongitude"},
    {"capacity", "payload maxload maxweight cap capacite chargeutile kapazitat kapazitaet nutzlast capacidad "
                 "cargautil"},
    {"volume_capacity", "volume maxvolume volumen ladevolumen"},
    {"shift_start", "start starttime from timefrom shiftfrom debut heurededebut schichtbeginn beginn von inicio "
                    "desde"},
    {"shift_end", "end endtime to until timeto shiftto fin heuredefin schichtende ende bis hasta"},
    {"max_duration", "maxtime maxroutetime dureemax maxdauer duracionmaxima"},
    {"days", "workdays workingdays weekdays jours tage arbeitstage dias"},
    {"fixed_cost", "fixed fixedcosts costperday dailycost coutfixe fixkosten costefijo costofijo"},
    {"cost_per_distance", "costperkm costkm costpermile costpermi coutparkm coutkm kostenprokm kostenkm costeporkm "
                          "costoporkm"},
    {"cost_per_hour", "hourlycost hourlyrate costperh couthoraire coutparheure kostenprostunde stundensatz "
                      "costeporhora costoporhora"},
    {"cost_per_stop", "stopcost coutpararret kostenprostopp costeporparada"},
    {"battery", "batterycapacity batterie akku bateria"},
    {"consumption", "consommation verbrauch consumo"},
});

constexpr auto settingsWords = std::to_array<Entry>({
    {"key", "setting name parameter option cle parametre einstellung schlussel clave parametro"},
    {"value", "valeur wert valor"},
});

constexpr auto matrixWords = std::to_array<Entry>({
    {"from", "origin source fromid origine depart von start desde origen"},
    {"to", "destination target toid arrivee vers nach ziel hasta destino"},
    {"distance", "dist length entfernung distanz strecke distancia"},
    {"duration", "time traveltime drivingtime duree temps dauer fahrzeit zeit duracion tiempo"},
});

/// In the order of the kinds.
constexpr std::array<std::span<const Entry>, allTableKinds.size()> wordsByTable{
    customerWords, depotWords, rechargerWords, driverWords, settingsWords, matrixWords, customerWords, {}};

constexpr auto addressWords = std::to_array<Entry>({
    {"street", "address address1 addressline1 fulladdress deliveryaddress street streetaddress streetname adresse rue "
               "strasse anschrift lieferadresse direccion calle"},
    {"house_number", "housenumber houseno streetnumber hausnummer hausnr numero"},
    {"postcode", "postcode postalcode zip zipcode plz postleitzahl cp codepostal codigopostal"},
    {"city", "city town ville commune ort stadt ciudad localidad municipio"},
    {"country", "state province country pays land pais"},
});

/// Of a standard name, that name with a remark, and a synonym, the first wins.
enum Rank : std::uint8_t { Standard, WithRemark, Synonym };

struct Role {
    const ColumnInfo* column = nullptr;
    Rank rank = Synonym;
};

/// The ordinal sign of Nº did not count as a letter.
std::string keyOf(std::string_view heading) {
    return heading.contains("º") ? foldedName(std::string(heading).erase(heading.find("º"), 2)) : foldedName(heading);
}

/// A column of a later rule was the user's own then, whatever its heading.
constexpr std::string_view columnsThen =
    "id name lat lon x y address_match demand volume collect service earliest latest skills depots revenue required "
    "carrier_cost pickup_lat pickup_lon pickup_x pickup_y pickup_service pickup_earliest pickup_latest day "
    "pin_driver pin_position pin_pickup_position pin_closed max_flex flex_price ordered_at open close power count "
    "absent_units depot end_depot returns start_lat start_lon start_x start_y capacity volume_capacity shift_start "
    "shift_end max_duration days fixed_cost cost_per_distance cost_per_hour cost_per_stop battery consumption "
    "back_at key value from to distance duration";

Role roleNamed(TableKind kind, std::string_view name) {
    const std::string key = keyOf(name);
    for (const ColumnInfo* column : columnsOf(kind)) {
        if (key == foldedName(column->name) && column->isRead() && isAmong(column->name, columnsThen)) {
            return {column, Standard};
        }
    }
    for (const std::span<const Entry> words :
         {wordsByTable.at(std::to_underlying(kind)), std::span<const Entry>(sharedWords)}) {
        for (const auto& [column, synonyms] : words) {
            if (isAmong(key, synonyms) && columnNamed(kind, column) != nullptr) {
                return {columnNamed(kind, column)};
            }
        }
    }
    return {};
}

Role roleOf(TableKind kind, std::string_view heading) {
    const Role whole = roleNamed(kind, heading);
    const Role bare = roleNamed(kind, Heading(heading).name);
    if (whole.column != nullptr) {
        return whole;
    }
    return {bare.column, bare.rank == Standard ? WithRemark : Synonym};
}

std::string unitOf(const ColumnInfo& column, const std::string& heading) {
    std::string remark(UnitBook::knows(Heading(heading).remark) ? Heading(heading).remark : "");
    if (column.measure != Measure::MoneyPerDistance || remark.contains('/')) {
        return remark;
    }
    const std::string name = foldedName(heading);
    const std::string_view basis = name.contains("km") ? "/km" : "";
    return (isAmong(matchKey(remark), "km mi miles") ? "" : remark) +
           std::string(name.contains("permi") ? "/mi" : basis);
}

} // namespace

void giveVersion1Meanings(TableKind kind, Table& table) {
    std::vector<Role> roles;
    std::map<const ColumnInfo*, Rank> best;
    for (const std::string& heading : table.header()) {
        const Role role = roles.emplace_back(roleOf(kind, heading));
        Rank& rank = best.emplace(role.column, role.rank).first->second;
        rank = std::min(rank, role.rank);
    }
    for (int index = 0; const auto& [column, rank] : roles) {
        const std::string& heading = table.header()[index];
        const auto* part = std::ranges::find_if(
            addressWords, [&](const Entry& entry) { return isAmong(keyOf(heading), entry.second); });
        if (column != nullptr && rank == best[column]) {
            table.setMeaning(index, meaningOf(column->name, unitOf(*column, heading)));
            best[column] = column->kind() == ValueKind::Text ? Standard : rank;
        } else {
            table.setMeaning(index, std::string(part != addressWords.end() ? part->first : ""));
        }
        ++index;
    }
}

} // namespace routewright
