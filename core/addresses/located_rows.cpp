#include "addresses/located_rows.h"

#include "addresses/gazetteer.h"
#include "addresses/geocoder.h"
#include "domain/address_columns.h"
#include "domain/headings.h"
#include "domain/settings_table.h"
#include "domain/wording.h"
#include "io/table_editor.h"
#include "io/text/strings.h"
#include "roads/watch.h"

#include <fmt/core.h>

#include <utility>

namespace routewright::addresses {
namespace {

constexpr std::array placeTables{TableKind::Depots, TableKind::Rechargers, TableKind::Customers};

/// The sources, each opened when it is first needed.
class Locator {
public:
    explicit Locator(const TableSet& tables)
        : extract_(settingText(tables, "roads")), server_(settingText(tables, "geocoder")) {}

    [[nodiscard]] std::string_view settingInUse() const { return geocoder_ ? "geocoder" : "roads"; }

    TableSet locate(const TableSet& tables, TableKind kind) {
        const Table& table = *tables.find(kind);
        const AddressColumns columns(table);
        TableEditor editor(tables, kind);
        std::vector<int> blank;
        for (int row = 0; row < table.rowCount(); ++row) {
            if (editor.text(row, "lat").empty() && editor.text(row, "lon").empty() && !columns.textOf(row).empty()) {
                blank.push_back(row);
            } else if (const auto lat = editor.numberIn(editor.text(row, "lat")),
                       lon = editor.numberIn(editor.text(row, "lon"));
                       lat && lon && !home_) {
                home_ = {lon.value_or(0), lat.value_or(0)};
            }
        }
        for (size_t done = 0; done < blank.size(); ++done) {
            roads::report("Looking up addresses", static_cast<double>(done) / static_cast<double>(blank.size()));
            const int row = blank[done];
            editor.column("lat");
            editor.column("lon");
            if (const std::optional<AddressMatch> match = find(columns.textOf(row), columns.regionOf(row))) {
                editor.setPosition(row, "", match->position, false);
                editor.set(row, "address_match", fmt::format("{}: {}", wordFor(match->certainty), match->label));
            }
        }
        return blank.empty() ? tables : std::move(editor).finish();
    }

private:
    std::optional<AddressMatch> find(const std::string& address, const std::string& region) {
        if (!gazetteer_) {
            gazetteer_ = std::make_unique<Gazetteer>(trimmed(extract_), home_);
        }
        std::optional<AddressMatch> offline = gazetteer_->find(address, region);
        // With nothing else to go by, the first row tells where the others are.
        if (offline && !home_ && extract_.empty()) {
            home_ = offline->position;
            gazetteer_.reset();
        }
        // Any other value is refused when the settings are read.
        const bool hasServer = isWebAddress(trimmed(server_));
        if (!hasServer || (offline && offline->certainty == Certainty::House)) {
            return offline;
        }
        if (!geocoder_) {
            geocoder_ = std::make_unique<Geocoder>(trimmed(server_));
        }
        const std::optional<AddressMatch> online = geocoder_->find(region.empty() ? address : address + ", " + region);
        return online && (!offline || online->certainty <= offline->certainty) ? online : offline;
    }

    std::string extract_;
    std::string server_;
    std::optional<Position> home_;
    std::unique_ptr<Gazetteer> gazetteer_;
    std::unique_ptr<Geocoder> geocoder_;
};

std::vector<LocatedRow> locatedRows(const TableSet& tables, TableKind kind) {
    std::vector<LocatedRow> rows;
    const Table* table = tables.find(kind);
    const int column = table != nullptr ? findColumn(kind, *table, "address_match").value_or(-1) : -1;
    if (column < 0) {
        return rows;
    }
    const AddressColumns columns(*table);
    constexpr std::array verbs{"checked as", "found as", "taken to be", "placed only by its street,",
                               "placed only by its town,"};
    for (int row = 0; row < table->rowCount(); ++row) {
        const std::string_view text = table->row(row)[column];
        const size_t colon = std::min(text.find(':'), text.size());
        if (const std::optional<Certainty> certainty = fromWord<Certainty>(text.substr(0, colon))) {
            rows.push_back(
                {kind, row, *certainty,
                 fmt::format("{} was {} {}.", inQuotes(columns.textOf(row)), verbs.at(std::to_underlying(*certainty)),
                             inQuotes(trimmed(text.substr(std::min(colon + 1, text.size())))))});
        }
    }
    return rows;
}

} // namespace

std::optional<TableSet> withAddressesLocated(TableSet tables, Problems& problems) {
    Locator locator(tables);
    try {
        for (const TableKind kind : placeTables) {
            if (const Table* table = tables.find(kind); table != nullptr && !findColumn(kind, *table, "x") &&
                                                        (hasAddresses(*table) || kind == TableKind::Depots)) {
                tables = locator.locate(tables, kind);
            }
        }
    } catch (const roads::Failure& failure) {
        problems.push_back(settingProblem(tables, locator.settingInUse(), failure.what(), failure.remedy));
        return std::nullopt;
    }
    return tables;
}

std::vector<LocatedRow> doubtfulRows(const TableSet& tables) {
    std::vector<LocatedRow> rows;
    for (const TableKind kind : placeTables) {
        std::ranges::copy_if(locatedRows(tables, kind), std::back_inserter(rows),
                             [](const LocatedRow& row) { return row.certainty > Certainty::House; });
    }
    return rows;
}

void reportMatches(const TableSet& tables, Problems& problems) {
    for (const TableKind kind : placeTables) {
        if (const auto sure = std::ranges::count(locatedRows(tables, kind), Certainty::House, &LocatedRow::certainty);
            sure > 0) {
            problems.push_back({.severity = Severity::Note,
                                .file = tables.find(kind)->file(),
                                .message = fmt::format("Placed by street and house number: {}.", counted(sure, "row")),
                                .remedy = "The column address_match shows what was found."});
        }
    }
    for (const LocatedRow& doubt : doubtfulRows(tables)) {
        const Table& table = *tables.find(doubt.kind);
        problems.push_back({Severity::Warning, table.file(), table.rowNumber(doubt.row), "address_match",
                            doubt.description,
                            "Check it on the map, and move or confirm it. Or give its lat and lon."});
    }
}

TableSet withDoubtsCleared(TableSet tables) {
    const std::vector<LocatedRow> doubts = doubtfulRows(tables);
    for (const TableKind kind : placeTables) {
        if (!std::ranges::contains(doubts, kind, &LocatedRow::kind)) {
            continue;
        }
        TableEditor editor(tables, kind);
        for (const LocatedRow& doubt : doubts) {
            for (const char* column : {"lat", "lon", "address_match"}) {
                if (doubt.kind == kind) {
                    editor.set(doubt.row, column, "");
                }
            }
        }
        tables = std::move(editor).finish();
    }
    return tables;
}

} // namespace routewright::addresses
