#include "io/import/tidying.h"

#include "domain/headings.h"
#include "io/import/limits.h"

#include <set>

namespace routewright {
namespace {

/// A customer's name serves where no two are alike, and else the row's number.
Table withIds(Table table, TableKind kind, Problems& problems) {
    const bool hasPositions = findColumn(kind, table, "lat") || findColumn(kind, table, "x");
    if (kind != TableKind::Customers || findColumn(kind, table, "id") || !hasPositions) {
        return table;
    }
    const int name = findColumn(kind, table, "name").value_or(-1);
    std::set<std::string_view> names{""};
    bool areNamesIds = name >= 0;
    for (int row = 0; areNamesIds && row < table.rowCount(); ++row) {
        areNamesIds = names.insert(table.row(row)[name]).second;
    }
    std::vector<std::string> header = table.header();
    header.insert(header.begin(), "id");
    Table numbered = emptyLike(table, std::move(header));
    for (int row = 0; row < table.rowCount(); ++row) {
        std::vector<std::string> cells{areNamesIds ? table.row(row)[name] : idFromRow(table.rowNumber(row))};
        cells.insert(cells.end(), table.row(row).begin(), table.row(row).end());
        numbered.addRow(std::move(cells), table.rowNumber(row));
    }
    problems.push_back({.severity = Severity::Note,
                        .file = table.file(),
                        .message = areNamesIds ? "There is no id column, so the names are the ids."
                                               : "There is no id column, so each job is named after its row.",
                        .remedy = "To use your own, head a column id."});
    return numbered;
}

} // namespace

std::optional<Table> tidied(Table table, TableKind kind, Problems& problems) {
    for (const auto step : {withPairsSplit, withoutTotals, withPlainDates, withIds}) {
        table = step(std::move(table), kind, problems);
    }
    if (std::optional<Problem> problem = limitPassed(table, kind)) {
        problems.push_back(std::move(*problem));
        return std::nullopt;
    }
    return table;
}

std::string idFromRow(int rowNumber) {
    return "row " + std::to_string(rowNumber);
}

Table withHeader(const Table& table, std::vector<std::string> header) {
    Table changed = emptyLike(table, std::move(header));
    for (int row = 0; row < table.rowCount(); ++row) {
        changed.addRow({table.row(row).begin(), table.row(row).end()}, table.rowNumber(row));
    }
    return changed;
}

Table emptyLike(const Table& table, std::vector<std::string> header) {
    Table empty(table.file(), std::move(header), table.headerNumber());
    empty.setSemicolonSeparated(table.isSemicolonSeparated());
    return empty;
}

} // namespace routewright
