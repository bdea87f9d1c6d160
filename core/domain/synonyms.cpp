#include "domain/synonyms.h"

#include <algorithm>
#include <array>
#include <ranges>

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
    customerWords, depotWords, rechargerWords, driverWords, settingsWords, matrixWords, customerWords};

constexpr std::array<std::string_view, allTableKinds.size()> tableWords{
    "customer orders jobs deliveries shipments clients commandes livraisons kunden auftrage auftraege clientes pedidos",
    "depot warehouses entrepots lager almacenes depositos",
    "chargers chargingstations bornes ladestationen cargadores",
    "driver vehicles fleet vans trucks riders chauffeurs vehicules flotte fahrer fahrzeuge conductores vehiculos flota",
    "parameters parametres einstellungen ajustes parametros",
    "distances distancematrix matrice entfernungen matriz distancias",
    "pastorders historique historie historial"};

} // namespace

std::string_view synonymsOf(TableKind table, std::string_view column) {
    for (const std::span<const Entry> words :
         {wordsByTable[static_cast<size_t>(table)], std::span<const Entry>(sharedWords)}) {
        if (const auto found = std::ranges::find(words, column, &Entry::first); found != words.end()) {
            return found->second;
        }
    }
    return {};
}

std::string_view synonymsOf(TableKind table) {
    return tableWords[static_cast<size_t>(table)];
}

bool isAmong(std::string_view word, std::string_view list) {
    for (size_t at = word.empty() || word.contains(' ') ? list.size() : list.find(word); at < list.size();
         at = list.find(word, at + 1)) {
        if ((at == 0 || list[at - 1] == ' ') && (at + word.size() == list.size() || list[at + word.size()] == ' ')) {
            return true;
        }
    }
    return false;
}

} // namespace routewright
