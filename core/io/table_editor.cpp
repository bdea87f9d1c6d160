#include "io/table_editor.h"

#include "domain/headings.h"
#include "domain/wording.h"
#include "io/import/tidying.h"
#include "io/text/numbers.h"
#include "io/text/strings.h"
#include "io/text/unit_book.h"

#include <fmt/core.h>

#include <algorithm>

namespace routewright {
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

} // namespace

bool haveSameCells(const Table& a, const Table& b) {
    return a.header() == b.header() && a.rowCount() == b.rowCount() &&
           std::ranges::all_of(std::views::iota(0, a.rowCount()),
                               [&](int row) { return std::ranges::equal(a.row(row), b.row(row)); });
}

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
        table_ = withHeader(table_, std::move(header));
    }
    return entry->second;
}

std::string_view TableEditor::text(int row, std::string_view name) const {
    const auto found = columns_.find(name);
    return found == columns_.end() ? std::string_view() : trimmed(table_.row(row)[found->second]);
}

std::string TableEditor::numberCell(double value, int decimals) const {
    std::string text = numberText(value, decimals);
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

} // namespace routewright
