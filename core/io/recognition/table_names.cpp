#include "io/recognition/table_names.h"

#include "domain/word_lists.h"
#include "io/recognition/heading_match.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>

namespace routewright {
namespace {

/// In the order of the kinds.
constexpr std::array<std::string_view, allTableKinds.size()> synonyms{
    "customer orders jobs deliveries shipments clients commandes livraisons kunden auftrage auftraege clientes pedidos "
    "lieferungen entregas clienti ordini consegne klanten bestellingen leveringen",
    "depot warehouses entrepots lager almacenes depositos armazens depositi magazzini magazijnen",
    "chargers chargingstations bornes ladestationen cargadores carregadores colonnine laadpalen",
    "driver vehicles fleet vans trucks riders chauffeurs vehicules flotte fahrer fahrzeuge conductores vehiculos flota "
    "fuhrpark veiculos frota motoristas veicoli flotta mezzi autisti voertuigen wagenpark",
    "parameters parametres einstellungen ajustes parametros impostazioni instellingen",
    "distances distancematrix matrice entfernungen matriz distancias distanze afstanden",
    "pastorders historique historie historial storico",
    "rushhour rushhours speeds trafic verkehr trafico transito traffico verkeer"};

std::optional<TableName> tableCalled(std::string_view word) {
    for (const TableKind kind : allTableKinds) {
        if (word == nameOf(kind) || isAmong(word, synonyms.at(std::to_underlying(kind)))) {
            return TableName{kind, word == nameOf(kind) ? TableName::Standard : TableName::Synonym};
        }
    }
    return std::nullopt;
}

} // namespace

std::optional<TableName> tableNamed(std::string_view name) {
    if (const std::optional<TableName> whole = tableCalled(foldedName(name))) {
        return whole;
    }
    for (const HeadingWords parts(name); const HeadingWords::Word& word : parts.words) {
        for (const auto& [kind, senses] : {std::pair{TableKind::Customers, "order customer stop"},
                                           {TableKind::Drivers, "vehicle driver"},
                                           {TableKind::Depots, "depot"}}) {
            if (word.has(senses) || tableCalled(word.text).transform([](TableName own) { return own.kind; }) == kind) {
                return TableName{kind, TableName::InPart};
            }
        }
    }
    return std::nullopt;
}

std::optional<TableKind> likeliestTable(std::string_view name, std::span<const std::string> headings) {
    const int asJobs = knownHeadings(headings, TableKind::Customers);
    const std::optional<TableName> named = tableNamed(name);
    if (named &&
        (named->closeness != TableName::InPart || knownHeadings(headings, named->kind) >= std::max(2, asJobs))) {
        return named->kind;
    }
    if (knownHeadings(headings, TableKind::Drivers) >= asJobs + 2) {
        return TableKind::Drivers;
    }
    return asJobs >= 2 ? std::optional(TableKind::Customers) : std::nullopt;
}

Problem noteOnGuess(const std::string& file, std::string_view content) {
    return {.severity = Severity::Note,
            .file = file,
            .message = fmt::format("Read as the {}.", content),
            .remedy = "If that is wrong, give it another name."};
}

Problem errorOnRival(const std::string& file, std::string_view content) {
    return {.file = file,
            .message = fmt::format("Another file or sheet also seems to hold the {}.", content),
            .remedy = "Keep only one of them, or rename the other."};
}

} // namespace routewright
