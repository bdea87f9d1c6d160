#include "io/recognition/known_words.h"

#include <array>

namespace routewright {
namespace {

// clang-format off
constexpr auto entries = std::to_array<KnownWords>({
    // Words that change nothing.
    {"filler",
     "a al alla alle and at au aux by d da dal dalle das de dei del della delle dem den der des di die do dos du e "
     "een el em en et for fur fuer het il im in is l la las le les lo los na of om on op os par para per por pour "
     "pro sur the to und van voor vor y zum zur am bij con com with mit hhmm hh mm utc local je over than plus"},
    {"filler",
     "total totale totaal tot gesamt sum summe gross brut brutto bruto bruta lordo main principal default standard "
     "allowed admissible zulassig zul autorise autorisee permitido permitida legal useful util utile nutz"},
    {"filler planned",
     "requested desired preferred wanted promised scheduled planned estimated est expected souhaite souhaitee "
     "demandee prevu prevue estime estimee wunsch gewunscht gewunschte geplant geplante solicitada solicitado "
     "prevista previsto estimado estimada desejada richiesta stimato gewenst gewenste gepland geplande programada "
     "programado agendada agendado programmata planifie planifiee previsione previsao previsionnel voraussichtlich "
     "verwacht verwachte prev sched geschat geschatte geschatzt geschatzte approx next prochain prochaine nachste "
     "proxima prossima volgende ca schedule confirmed confirme confirmee bestatigt confirmado confirmada"},
    {"filler per", "per pro par por je"},
    {"cents", "ct cent pence centime centavo centesimi"},
    {"filler net", "net netto neto liquido"},
    {"filler unit",
     "s sec second sekunde seconde segundo secondi seconden sek seg m meter metre metro eur euro usd gbp chf brl deg "
     "degree degre grad decimal dd vnd cop clp mxn ars inr cad aud nzd metri"},

    // Columns that are never a limit.
    {"aside",
     "phone telephone tel telefon telefono telefone telefoon fone mobile mobil movil celular cellulare cell gsm "
     "portable handy fax whatsapp sms email mail courriel correo note notiz nota notitie comment commentaire "
     "kommentar comentario commento commenti remark remarque bemerkung anmerkung hinweis opmerking observation "
     "observacion observacao observacoes obs osservazioni annotazioni instruction anweisung instruccion instrucao "
     "instrucoes istruzioni instructie consigne message memo payment paid paiement zahlung pago pagamento betaling "
     "betaald cod cash tax taxe vat tva mwst iva btw ust discount remise rabatt descuento desconto sconto korting "
     "refund refunded currency devise wahrung moneda moeda valuta balance subtotal tip created creation cree "
     "erstellt creado creacion criacao criado creazione aangemaakt updated modified changed issue issued emission "
     "emissao emision emissione posting fulfilled fulfillment url link website photo image signature proof "
     "notification notify notified marketing color colour couleur farbe icon icone login password birth risk "
     "campaign channel timezone timestamp apartment apt suite complement complemento digicode accuracy precision "
     "geocoding sequence seq reihenfolge ordre volgorde rank index year annee jahr model modele modelo make "
     "marque brand licence insurance revision version sales salesperson commercial vendedor vendeur vertreter cpf "
     "cnpj nif cif rut siret objectid fid odometer odometro mot ph tfno tlf telf rendimiento mpg previous letzte "
     "letzter dernier derniere ultimo ultima vorige tara tare alta ahead credit since pod"},

    // These too, unless the heading also names a limit, as "Actual weight" does.
    {"minor",
     "info information delivered completed completion actual reel real eta etd floor etage piso andar piano gate "
     "fuel"},
    {"status", "status statut estado stato etat situacao"},
    {"cancelled",
     "cancelled canceled annule annulee storniert cancelado cancelada anulado annullato annullata geannuleerd"},
    {"aside billing", "billing bill facturation facturacion faturamento faturacao cobranca fatturazione facturering"},
    {"contact", "contact kontakt contacto contato contatto contactpersoon ansprechpartner referente"},
    {"tags", "tags"},

    // What a row is.
    {"order job",
     "order commande cde cmd auftrag auftrage auftraege bestellung bestell best pedido ped orden ordem ordine ordini "
     "opdracht bestelling job encomenda booking so sales salesorder bon work bestel wo ot"},
    {"order job shipment",
     "shipment consignment envoi expedition sendung envio remessa spedizione zending transport trasporto transporte"},
    {"order stop job", "job task tache tarea tarefa mission intervention intervento"},
    {"customer job",
     "customer cust client cliente clienti cli kunde kd klant debiteur debitor recipient receiver consignee "
     "destinataire empfanger empfaenger warenempfanger destinatario ontvanger account company societe entreprise "
     "enseigne firma empresa azienda ditta bedrijf business partner party tiers relatie buyer patient member store "
     "shop magasin filiale tienda loja negozio winkel outlet entidade entidad firm acct zaak pharmacy farmacia "
     "klient estabelecimento establecimiento etablissement"},
    {"delivery job",
     "delivery deliveries deliver deliv del drop dropoff off ship shipping livraison livr liv livrer liefer "
     "lieferung lief anlieferung zustell zustellung entrega entregar reparto despacho consegna consegne levering "
     "lever aflever aflevering bezorg bezorging destination dest destino destinazione bestemming ziel reception "
     "receiving annahme warenannahme recepcion recebimento ricevimento ontvangst verzending verzend versand envoi "
     "envio spedizione distribution distribuicao distribucion consegnare addressee dlv brengen recibe recebe "
     "entladestelle entladeort losadres"},
    {"stop job", "stop stopp halt arret parada paragem fermata tappa visit visite besuch visita bezoek passage call"},
    {"type stop job",
     "operation operacion operacao operazione activity activite actividad atividade attivita activiteit"},
    {"place",
     "location loc site place point pos lieu emplacement standort stelle ubicacion lugar punto sitio localizacao "
     "ponto luogo sede locatie node waypoint poi posti plaatsen space where centro centre center room local chantier "
     "obra cantiere baustelle"},
    {"depot",
     "depot warehouse hub base dc entrepot lager almacen deposito bodega armazem magazzino magazijn vestiging garage "
     "agence"},
    {"vehicle",
     "vehicle veh van truck lorry car fleet vehicule camion camionnette fahrzeug fzg lkw kfz wagen vehiculo "
     "furgoneta veiculo viatura caminhao veicolo veicoli mezzo mezzi automezzo furgone voertuig resource ressource "
     "tank citerne"},
    {"driver",
     "driver rider courier technician employee worker chauffeur conducteur livreur fahrer conductor repartidor "
     "chofer motorista entregador autista conducente bestuurder bezorger engineer technicien techniker tecnico "
     "monteur bote intervenant mitarbeiter personeel medewerker"},
    {"agent", "agent"},
    {"charger", "charger recharger charging recharge station borne ladestation cargador carregador colonnina laadpaal"},
    {"route", "route tour trip run tournee ruta rota viaje viagem giro viaggio rit ritten fahrt trajet plan"},
    {"product",
     "product item sku article lineitem goods produit artikel produkt ware producto articulo produto artigo prodotto "
     "articolo articoli material matnr items"},
    {"line", "line ligne zeile linea linha riga regel"},
    {"pickup",
     "pickup pick up pu collect collection enlevement ramassage ramasse collecte retrait abhol abholung recogida "
     "recoleccion retiro coleta recolha ritiro prelievo ophaal ophalen afhaal coll ritirare recoger recolher enlever "
     "halen ladestelle ladeort beladestelle beladung beladen laden laadadres loading"},
    {"origin",
     "origin source sender shipper origine expediteur absender origen remitente origem remetente mittente afzender "
     "herkomst"},

    // How it is named, and where it is.
    {"number",
     "id no nr n num nro nbr number numero nummer code codigo codice key ref reference referenz referencia "
     "riferimento rif referentie kennung identifiant identificador identificacion identificativo identifier uid uuid "
     "folio cod"},
    {"external", "external ext externe externo esterno unique"},
    {"internal", "internal interne intern interno"},
    {"tracking", "tracking barcode awb waybill suivi guia rastreio"},
    {"invoice", "invoice facture rechnung factura fatura fattura factuur nf"},
    {"document", "document documento doc beleg albaran lieferschein ls schein ddt bl pakbon docket remito ticket"},
    {"link", "pair paired related relation linked paire"},
    {"plate",
     "plate registration reg license immatriculation immat kennzeichen matricula placa patente targa kenteken"},
    {"name",
     "name label title alias nom libelle intitule nombre titulo nome naam bezeichnung ragione sociale razon razao "
     "social raison denominazione nominativo fantasia"},
    {"description", "description desc beschreibung descripcion descricao descrizione omschrijving designation"},
    {"type",
     "type kind action activity operation category class level typ art tipo soort operacion operacao operazione "
     "niveau tipologia role rol ruolo group groupe gruppe grupo gruppo groep"},
    {"lat", "lat latitude latitud latitudine breitengrad breite breedtegraad breedte"},
    {"lon", "lon lng long longitude longitud longitudine langengrad laengengrad lange laenge lengtegraad lengte"},
    {"x", "x easting"},
    {"y", "y northing"},
    {"geo",
     "geo gps coord coordinate coordonnee koordinate koord coordenada coordinaten coordinaat position posicion "
     "posicao posizione positie wgs wgs84 geografische geolocation"},
    {"street",
     "address addr adr street adresse rue voie anschrift strasse str direccion calle domicilio endereco morada "
     "logradouro rua indirizzo via adres straat"},
    {"house", "house haus huis civico portal puerta porta"},
    {"postcode", "postcode postal post zip cp plz postleitzahl cep cap pincode eircode pc"},
    {"city",
     "city town suburb locality ville commune localite ort stadt ciudad localidad poblacion municipio comuna cidade "
     "localidade citta comune localita plaats woonplaats stad gemeente ortschaft village"},
    {"country", "country pays land pais paese nazione"},
    {"state", "state province provincia uf prov"},
    {"full", "full complete formatted completa completo compleet"},
    {"home", "home domicile heimat thuis"},

    // Loads.
    {"weight", "weight wt wgt mass poids pds masse gewicht gew peso pesi tonnage"},
    {"weight unit",
     "kg kilo kilogram kilogramm kilogramo g gr gram gramm t tonne tonelada tonnellate lb pound oz ton tn qli "
     "quintali tons tonnage"},
    {"volume", "volume vol volumen cube cubic cubage cubagem cubicaje inhoud cubi cubico cubicos kubik kuub"},
    {"volume unit", "m3 cbm mc dm3 l litre liter litro litri ft3 cuft gal gallon hl"},
    {"pallet",
     "pallet pal plt palette palet palete pallets bancale bancali epal europalette stellplatz stellplatze tarima "
     "pedana pedane skid"},
    {"parcel",
     "parcel package pkg box case carton crate tote cage roll rolls bag container bin keg colis caisse bac paket "
     "kiste karton packstuck packstucke kolli colli collo bulto caja paquete caixa pacote pacchi casse cassette "
     "scatole doos dozen krat kratten pakket pakketten rolcontainer volumes pack sack sacco sacchi saco sac zak bak "
     "bakken cubeta tray bandeja plateau cesta panier korb fust fass fasser fusto fusti barril barrel drum bidon "
     "garrafa garrafon botella bottle flasche bouteille bottiglia cylinder bombona botijao bundle fardo stillage "
     "trolley dolly behalter gebinde conteneur contenedor contenitore meal repas pasti maaltijd passenger pax seat "
     "ldm lademeter"},
    {"quantity",
     "quantity quantities qty qte quantite menge anzahl anz cantidad cant quantidade qtd qtde quantita qta aantal "
     "hoeveelheid items articles itens articulos unit unite unidad unidade unita uds piece pcs stk stuck stueck stuk "
     "pezzi nb"},
    {"load",
     "load demand demande bedarf demanda domanda vraag carga carico charge chargement ladung last lading lade laad "
     "cargo size"},
    {"capacity",
     "capacity capacities cap capacite kapazitat kapazitaet capacidad capacidade capacita capaciteit payload "
     "nutzlast zuladung portata laadvermogen capienza lotacao ruimte raum cupo space"},
    {"each", "each unit unitaire unitario einzel stuck stuk"},
    {"count", "count nombre"},
    {"size", "size dimension taille"},
    {"size height", "height hauteur hohe hoehe altura altezza hoogte"},
    {"size width", "width largeur ancho anchura largura larghezza"},
    {"size length", "length longueur largo comprimento lunghezza"},
    {"width", "breite breedte"},
    {"length", "lange laenge lengte"},
    {"gvw", "gvw gvwr gvm ptac mma zgg pbt"},

    // Times.
    {"time",
     "time heure horaire zeit uhrzeit uhr hora horario tiempo tempo temps ora orario orari ore tijd tijdstip tps tm"},
    {"time hour unit", "h hr hour heure std stunde hora ora ore uur uren u"},
    {"hour", "hourly horaire orario horario oraria"},
    {"minutes unit", "min mn minute minuto minuti minuut"},
    {"window",
     "window win tw slot timeslot timeframe appointment creneau plage fenetre rdv fenster ventana franja tramo "
     "janela faixa finestra fascia oraria horaria venster tijdvak tijdslot blok termin cita appt appuntamento "
     "afspraak rango"},
    {"date", "date datum fecha data dt"},
    {"day", "day weekday daily jour journalier tag wochentag dia diario giorno giorni giornaliero dag"},
    {"dayfirst", "datum fecha data jour tag dia giorno dag livraison liefer entrega consegna levering"},
    {"week", "week weekly semaine woche semana settimana"},
    {"from",
     "from start starting begin earliest early debut deb apartir partir de von ab beginn anfang fruhestens "
     "fruehestens fruheste fruhester desde inicio inicial ini inizio iniziale dalle dal da das van vanaf aanvang "
     "vroegste earlier entrada entree entrata ingresso"},
    {"until",
     "to until till end ending finish latest late fin tard jusqua jusqu a bis ende spatestens spaetestens spateste "
     "spatester nach hasta final fim ate termino fine alle entro tot eind einde uiterlijk uiterste laatste vers "
     "target as later by jusque"},
    {"open",
     "open opening opened ouverture offnung oeffnung geoffnet apertura abertura atencion atendimento funcionamento "
     "ouvre abre apre"},
    {"close",
     "close closing fermeture schliessung schluss cierre fechamento fecho chiusura sluiting sluit ferme cierra "
     "chiude"},
    {"daypart",
     "morning afternoon matin midi vormittag nachmittag manana tarde manha mattina mattino pomeriggio ochtend middag "
     "dagdeel"},
    {"shut",
     "closed geschlossen cerrado fechado chiuso gesloten unavailable indisponible blocked sperr ruhe holiday conge "
     "urlaub vacaciones ferias ferie vakantie absent abwesend inactive disabled out"},
    {"ready", "ready pret bereit listo pronto gereed klaar"},
    {"due", "due deadline limite echeance frist prazo scadenza"},
    {"after", "after apres despues dopo nach depois"},
    {"once", "na"},
    {"before", "before avant antes prima vor voor"},
    {"not", "not no pas nicht niet nao non"},
    {"minimum", "min minimum minimo minima mini"},
    {"maximum", "max maximum maximal maximale maximo maxima maxi massimo massima limit"},
    {"arrival", "arrival arrive arrivee ankunft llegada chegada arrivo aankomst"},
    {"departure", "departure depart abfahrt salida saida partida partenza vertrek leave leaving"},
    {"service",
     "service svc serv servicio servico servizio unload unloading dwell handling onsite processing dechargement "
     "entlade ablade stand aufenthalt verweil descarga atencion atendimento permanencia parada scarico sosta los "
     "lossen transaction take takeover stay estancia permanenza verblijf manutention bearbeitung abwicklung offload "
     "dechargt espera atend"},
    {"duration", "duration dur duree dauer duracion duracao durata duur"},
    {"shift",
     "shift work working schedule travail vacation poste schicht arbeit dienst einsatz turno jornada trabajo "
     "trabalho lavoro expediente werk service amplitude"},
    {"driving", "driving drive travel transit ride conduite lenk fahr conduccion conducao guida rij"},
    {"ordered", "ordered placed"},
    {"available",
     "available availability active enabled disponible disponibilite actif verfugbar aktiv activo disponivel ativo "
     "disponibile attivo beschikbaar actief"},

    // Money and energy.
    {"wage", "wage pay salary lohn salaire salario paga retribuzione loon"},
    {"surcharge", "surcharge premium zuschlag majoration recargo maggiorazione toeslag"},
    {"cost", "cost rate cout tarif taux kosten satz coste costo tarifa custo costi tariffa tarief"},
    {"price", "price prix preis precio preco prezzo prijs"},
    {"prize", "prize profit reward penalty"},
    {"income", "fee income recette revenu umsatz erlos erloes ingreso"},
    {"fixed", "fixed fix fixe fijo fixo fisso vast vaste activation startup"},
    {"variable", "variable variabel"},
    {"carrier", "carrier outsourcing transporteur spedition transportista transportadora corriere vervoerder"},
    {"distance", "distance dist mileage entfernung distanz strecke distancia distanza afstand kilometrage"},
    {"distance unit", "km kilometer kilometre kilometro chilometro mi mile kilometrique"},
    {"battery", "battery batterie akku bateria batteria accu"},
    {"battery unit", "kwh wh"},
    {"soc", "soc"},
    {"reserve", "reserve reserva riserva"},
    {"co2", "co2 co2e emissions carbon"},
    {"power", "power puissance leistung potencia potenza vermogen"},
    {"power unit", "kw"},
    {"consumption", "consumption consommation verbrauch consumo verbruik"},

    // Other rules.
    {"attribute", "attribute caracteristique caracteristica caratteristiche merkmal eigenschaft kenmerk"},
    {"restriction",
     "restriction constraint contrainte einschrankung restriccion restricao restricoes restrizione vincolo vincoli "
     "beperking"},
    {"skill",
     "skill requirement capability capabilities feature specialty specialties qualification equipment competence "
     "fahigkeit faehigkeit qualifikation anforderung ausstattung habilidad habilidade requisito competencia "
     "competenza competenze abilita vaardigheid vaardigheden competentie compatibility vereisten exigence "
     "certification especialidad especialidade specialite abilitazione abilitazioni habilitation"},
    {"required",
     "required require needed need requis requise erforderlich requerido requerida necessario richiesto richieste "
     "vereist vereiste req"},
    {"mandatory", "mandatory obligatoire pflicht obligatorio obrigatorio obbligatorio verplicht"},
    {"optional", "optional optionnel facultatif opcional opzionale optioneel"},
    {"return",
     "return roundtrip back retour ruckkehr rueckkehr regresa regreso retorno ritorno rientro terug leergut "
     "devolucion"},
    {"assigned", "assigned assign affecte asignado"},
    {"usual", "usual regular preferred habituel habitual stamm"},
    {"priority",
     "priority prio urgent priorite prioritat prioritaet prioridad prioridade priorita prioriteit urgente importance "
     "importancia importanza wichtigkeit urgency"},
    {"setup", "setup parking rust ruest stationnement preparation parkeer aparcamiento parcheggio estacionamento"},
    {"release", "release"},
    {"frequency", "frequency frequence frequenz rhythmus frecuencia frequencia frequenza frequentie"},
    {"pattern", "pattern"},
    {"cold",
     "chilled frozen refrigerated refrigeration reefer cold cooled temperature frigo froid surgele kuhl kuehl "
     "kuhlung gekuhlt refrigerado frio congelado refrigerato gekoeld koel"},
    {"lift", "tail lift liftgate hayon hebebuhne ladebordwand sponda laadklep"},
    {"hazard", "hazmat hazardous gefahrgut adr"},
    {"reload",
     "reload reloading multitrip renewal rechargement nachladen nachlade belade recarga ricarico herladen herlaad "
     "loading turnaround"},
    {"meal", "breakfast fruhstuck fruehstueck"},
    {"break",
     "break lunch rest pause repos dejeuner mittag descanso almuerzo comida pausa almoco intervalo pranzo pauze"},
    {"overtime", "overtime supplementaire sup uberstunde ueberstunde extra straordinario overuren"},
    {"duty", "duty waiting wait"},
    {"layover", "layover overnight decouche ubernachtung uebernachtung pernocta pernoite pernottamento overnachting"},
    {"hos", "hos"},
    {"range", "range autonomie reichweite autonomia actieradius bereik"},
    {"speed", "speed velocity vitesse geschwindigkeit velocidad velocidade velocita snelheid"},
    {"factor", "factor multiplier facteur faktor fattore fator"},
    {"zone", "zone zona"},
    {"profile", "profile profil perfil profilo profiel router"},
    {"plug", "plug connector"},
    {"precedes", "precedes succeeds predecessor successor"},
    {"rule", "rule"},
    {"used", "used"},
    {"setting", "setting parameter option cle parametre einstellung schlussel clave parametro instelling impostazione"},
    {"value", "value valeur wert valor valore waarde"},
    {"amount", "amount"},
});
// clang-format on

} // namespace

std::span<const KnownWords> knownWords() {
    return entries;
}

} // namespace routewright
