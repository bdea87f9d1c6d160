#include "planning/table_editor.h"

#include "domain/headings.h"
#include "domain/wording.h"
#include "io/import/tidying.h"
#include "io/text/numbers.h"
#include "io/text/strings.h"
#include "io/text/unit_book.h"
#include "travel/travel.h"

#include <fmt/core.h>

#include <ranges>

namespace routewright::planning {
namespace {

bool showsDecimalCommas(const Table& table, int column, bool holdsDegrees) {
    for (int row = 0; row < table.rowCount(); ++row) {
        const std::string& text = table.row(row)[column];
        if (text.contains(',') && (holdsDegrees || decimalMarkShownBy(Amount(text).number) == DecimalMark::Comma)) {
            return true;
        }
    }
    return false;
}

void moveCustomer(TableEditor& editor, const Scenario& scenario, const std::multimap<std::string_view, int>& rows,
                  const PlaceMove& move) {
    const auto [first, last] = rows.equal_range(scenario.jobs[move.row].id);
    for (const int row : std::ranges::subrange(first, last) | std::views::values) {
        if (!move.isPickup || scenario.jobs[row].pickup) {
            editor.setPosition(row, move.isPickup ? "pickup_" : "", move.to, scenario.planar);
        }
    }
}

std::string unusedId(const Scenario& scenario, TableKind kind) {
    std::set<std::string_view> used;
    for (const Place& place : scenario.places) {
        used.insert(place.key);
    }
    for (const Driver& driver : scenario.drivers) {
        used.insert(driver.id);
    }
    const std::string_view plural = nameOf(kind);
    for (int number = 1;; ++number) {
        if (std::string id = fmt::format("New {} {}", plural.substr(0, plural.size() - 1), number);
            !used.contains(id)) {
            return id;
        }
    }
}

} // namespace

TableEditor::TableEditor(const TableSet& tables, TableKind kind)
    : tables_(tables),
      kind_(kind),
      table_(tables.find(kind) != nullptr ? *tables.find(kind) : Table(fmt::format("{}.csv", nameOf(kind)), {"id"})) {
    const std::vector<ColumnRole> roles = rolesOf(kind, table_);
    for (int column = 0; column < table_.columnCount(); ++column) {
        if (const ColumnInfo* info = roles[column].info) {
            columns_.emplace(info->name, column);
            const bool holdsDegrees = info->name.ends_with("lat") || info->name.ends_with("lon");
            hasDecimalCommas_ = hasDecimalCommas_ ||
                                (info->kind != ValueKind::Text && showsDecimalCommas(table_, column, holdsDegrees));
        }
    }
}

int TableEditor::column(std::string_view name) {
    const auto [entry, isNew] = columns_.emplace(name, table_.columnCount());
    if (isNew) {
        std::vector<std::string> header = table_.header();
        header.emplace_back(name);
        Table wider = emptyLike(table_, std::move(header));
        for (int row = 0; row < table_.rowCount(); ++row) {
            wider.addRow({table_.row(row).begin(), table_.row(row).end()}, table_.rowNumber(row));
        }
        table_ = std::move(wider);
    }
    return entry->second;
}

std::string_view TableEditor::text(int row, std::string_view name) const {
    const auto found = columns_.find(name);
    return found == columns_.end() ? std::string_view() : trimmed(table_.row(row)[found->second]);
}

std::string TableEditor::numberCell(double value) const {
    std::string text = numberText(value, 6);
    if (const size_t mark = text.find('.'); mark != std::string::npos) {
        text[mark] = hasDecimalCommas_ ? ',' : '.';
        text += text.size() == mark + 4 ? "0" : "";
    }
    return text;
}

std::optional<double> TableEditor::numberIn(std::string_view text) const {
    const auto number = parseNumber(text, hasDecimalCommas_ ? DecimalMark::Comma : DecimalMark::Point);
    return number ? std::optional(*number) : std::nullopt;
}

void TableEditor::set(int row, std::string_view name, std::string text) {
    if (!text.empty() || columns_.contains(name)) {
        const int index = column(name);
        table_.setCell(row, index, std::move(text));
    }
}

void TableEditor::setPosition(int row, std::string_view prefix, Position position, bool planar) {
    set(row, fmt::format("{}{}", prefix, planar ? "x" : "lat"), numberCell(planar ? position.x : position.y));
    set(row, fmt::format("{}{}", prefix, planar ? "y" : "lon"), numberCell(planar ? position.y : position.x));
    if (prefix.empty() && !text(row, "address_match").empty()) {
        set(row, "address_match", "checked");
    }
}

int TableEditor::addRow() {
    table_.addRow({});
    return table_.rowCount() - 1;
}

void TableEditor::removeRows(const std::set<int>& rows) {
    Table rest = emptyLike(table_, table_.header());
    for (int row = 0; row < table_.rowCount(); ++row) {
        if (!rows.contains(row)) {
            rest.addRow({table_.row(row).begin(), table_.row(row).end()}, table_.rowNumber(row));
        }
    }
    table_ = std::move(rest);
}

TableSet TableEditor::finish() && {
    tables_.put(kind_, std::move(table_));
    return std::move(tables_);
}

TableSet withRowAdded(const Scenario& scenario, TableKind kind, Position position, int day) {
    TableEditor editor(scenario.tables, kind);
    const int row = editor.addRow();
    editor.set(row, "id", unusedId(scenario, kind));
    if (kind == TableKind::Drivers) {
        const Depot& nearest = *std::ranges::min_element(scenario.depots, {}, [&](const Depot& depot) {
            return straightDistance(scenario, scenario.places[depot.place].position, position);
        });
        editor.set(row, "depot", scenario.depots.size() > 1 ? nearest.id : "");
        // Left blank, the vehicle would be free and of any size, and so take every job.
        for (const char* name : {"capacity", "volume_capacity", "shift_start", "shift_end", "max_duration",
                                 "fixed_cost", "cost_per_distance", "cost_per_hour", "cost_per_stop"}) {
            editor.set(row, name, std::string(editor.text(row - 1, name)));
        }
        return std::move(editor).finish();
    }
    editor.setPosition(row, "", position, scenario.planar);
    if (kind == TableKind::Customers) {
        editor.set(row, "day", scenario.days[day]);
        editor.set(row, "ordered_at", std::string(editor.text(row - 1, "ordered_at")));
    } else if (kind == TableKind::Rechargers) {
        editor.set(row, "power", row > 0 ? std::string(editor.text(row - 1, "power")) : "150");
    } else if (scenario.depots.size() == 1) {
        // With one depot, drivers need not name it. With two, they must.
        TableEditor drivers(std::move(editor).finish(), TableKind::Drivers);
        for (int driver = 0; driver < drivers.table().rowCount(); ++driver) {
            drivers.set(driver, "depot", scenario.drivers[driver].isOccasional() ? "" : scenario.depots.front().id);
        }
        return std::move(drivers).finish();
    }
    return std::move(editor).finish();
}

TableSet withPlacesMoved(const Scenario& scenario, std::span<const PlaceMove> moves) {
    std::multimap<std::string_view, int> rowsOfCustomer;
    for (int row = 0; row < std::ssize(scenario.jobs); ++row) {
        rowsOfCustomer.emplace(scenario.jobs[row].id, row);
    }
    TableSet tables = scenario.tables;
    for (const TableKind kind : allTableKinds) {
        if (!std::ranges::contains(moves, kind, &PlaceMove::kind)) {
            continue;
        }
        TableEditor editor(tables, kind);
        for (const PlaceMove& move :
             moves | std::views::filter([&](const PlaceMove& one) { return one.kind == kind; })) {
            kind == TableKind::Customers
                ? moveCustomer(editor, scenario, rowsOfCustomer, move)
                : editor.setPosition(move.row, kind == TableKind::Drivers ? "start_" : "", move.to, scenario.planar);
        }
        tables = std::move(editor).finish();
    }
    return tables;
}

} // namespace routewright::planning
