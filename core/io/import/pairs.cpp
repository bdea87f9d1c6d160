#include "domain/headings.h"
#include "domain/repeats.h"
#include "domain/synonyms.h"
#include "domain/wording.h"
#include "io/import/tidying.h"
#include "io/text/strings.h"
#include "io/text/times.h"
#include "io/text/unit_book.h"

#include <fmt/core.h>

#include <algorithm>

namespace routewright {
namespace {

using Halves = std::optional<std::pair<std::string, std::string>>;

template <class IsValue>
Halves splitAt(std::string_view text, std::string_view separator, IsValue isValue) {
    const size_t at = text.find(separator);
    if (at == std::string_view::npos) {
        return std::nullopt;
    }
    const std::string_view first = trimmed(text.substr(0, at));
    const std::string_view second = trimmed(text.substr(at + separator.size()));
    return isValue(first) && isValue(second) ? Halves(std::pair(std::string(first), std::string(second)))
                                             : std::nullopt;
}

Halves splitPosition(std::string_view text) {
    if (text.size() > 2 && std::string_view("([").contains(text.front()) &&
        std::string_view(")]").contains(text.back())) {
        text = text.substr(1, text.size() - 2);
    }
    const auto isCoordinate = [](std::string_view half) {
        const Amount amount(half);
        return !amount.number.contains(' ') && foldedName(amount.unit).size() <= 1 &&
               parseNumber(amount.number, DecimalMark::Point).has_value();
    };
    Halves halves;
    for (const std::string_view separator : {";", ", ", " ", "/", ","}) {
        // A lone 50,85 is one figure with a decimal comma.
        const bool isAllowed = separator != "," || text.contains('.');
        halves = halves || !isAllowed ? halves : splitAt(text, separator, isCoordinate);
    }
    return halves;
}

Halves splitWindow(std::string_view text) {
    // Bare numbers would be minutes after midnight, and 8-12 means hours.
    const auto isClock = [](std::string_view half) { return parseTime(half).has_value() && !parseNumber(half); };
    Halves halves;
    for (const std::string_view separator : {"-", "–", " to ", " bis ", " à ", " a "}) {
        halves = halves ? halves : splitAt(text, separator, isClock);
    }
    return halves;
}

struct Pairing {
    std::string_view headings;
    std::string_view first;
    std::string_view second;
    Halves (*split)(std::string_view);
    bool mayBeOtherText = false; ///< As a "location" may be an address.
};

constexpr std::string_view hoursWords = "hours openinghours horaires offnungszeiten oeffnungszeiten horario";
constexpr auto pairings = std::to_array<Pairing>({
    {"latlon latlng latlong latitudelongitude", "lat", "lon", splitPosition},
    {"lonlat lnglat longlat longitudelatitude", "lon", "lat", splitPosition},
    {"position coordinates coords gps location geo coordonnees koordinaten standort coordenadas ubicacion", "lat",
     "lon", splitPosition, true},
    {"pickup pickupposition pickupcoordinates pickuplatlon", "pickup_lat", "pickup_lon", splitPosition, true},
    {"home startposition startcoordinates startlatlon", "start_lat", "start_lon", splitPosition, true},
    {"window timewindow deliverywindow slot timeslot creneau plagehoraire zeitfenster franja ventanahoraria",
     "earliest", "latest", splitWindow},
    {hoursWords, "earliest", "latest", splitWindow, true},
    {hoursWords, "open", "close", splitWindow, true},
    {"shift hours workinghours horaires schicht arbeitszeit turno horario", "shift_start", "shift_end", splitWindow,
     true},
});

bool applies(const Pairing& pairing, const Table& table, TableKind kind, int column) {
    const bool isPlanar = pairing.split == splitPosition && findColumn(kind, table, "x").has_value();
    if (!std::ranges::contains(knownColumns(kind), pairing.first, &ColumnInfo::name) || isPlanar ||
        findColumn(kind, table, pairing.first) || findColumn(kind, table, pairing.second)) {
        return false;
    }
    return !pairing.mayBeOtherText || std::ranges::any_of(std::views::iota(0, table.rowCount()), [&](int row) {
        return pairing.split(table.row(row)[column]).has_value();
    });
}

Table splitColumn(const Table& table, int column, const Pairing& pairing, Problems& problems) {
    std::vector<std::string> header = table.header();
    header[column] = pairing.first;
    header.emplace(header.begin() + column + 1, pairing.second);
    Table wider = emptyLike(table, std::move(header));
    Repeats repeats;
    for (int row = 0; row < table.rowCount(); ++row) {
        std::vector<std::string> cells(table.row(row).begin(), table.row(row).end());
        const Halves halves = isTotalsLabel(cells[column]) ? Halves({cells[column], ""}) : pairing.split(cells[column]);
        if (!halves && !cells[column].empty()) {
            repeats.add(problems,
                        {Severity::Error, table.file(), table.rowNumber(row), table.header()[column],
                         fmt::format("{} is not {} and {}.", inQuotes(cells[column]), pairing.first, pairing.second),
                         pairing.split == splitWindow ? "Write it as 8:00-12:00." : "Write it as 50.85, 4.35."});
        }
        auto [first, second] = halves.value_or(std::pair("", ""));
        cells[column] = std::move(first);
        cells.insert(cells.begin() + column + 1, std::move(second));
        wider.addRow(std::move(cells), table.rowNumber(row));
    }
    repeats.fold(problems);
    problems.push_back({.severity = Severity::Note,
                        .file = table.file(),
                        .message = fmt::format("Read {} as {} and {}.", inQuotes(table.header()[column]), pairing.first,
                                               pairing.second),
                        .remedy = "If that is wrong, rename the column."});
    return wider;
}

} // namespace

Table withPairsSplit(Table table, TableKind kind, Problems& problems) {
    for (const Pairing& pairing : pairings) {
        const auto found = std::ranges::find_if(table.header(), [&](const std::string& heading) {
            return isAmong(foldedName(Heading(heading).name), pairing.headings);
        });
        if (const auto column = static_cast<int>(found - table.header().begin());
            found != table.header().end() && applies(pairing, table, kind, column)) {
            table = splitColumn(table, column, pairing, problems);
        }
    }
    return table;
}

} // namespace routewright
