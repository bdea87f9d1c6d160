#include "io/import/merged_rows.h"

#include "domain/load_columns.h"
#include "domain/word_lists.h"
#include "io/recognition/column_values.h"
#include "io/recognition/heading_match.h"

#include <algorithm>
#include <ranges>

namespace routewright {
namespace {

/// Returns whether the row has nothing of its own but notes, which go to the one above.
bool fold(Grid::Row& row, Grid::Row& above, std::span<const ColumnInfo* const> roles, TableKind kind) {
    std::vector<size_t> own;
    bool isSameThing = false;
    bool hasOwnId = false;
    for (size_t column = 0; column < std::min(row.cells.size(), roles.size()); ++column) {
        const std::string_view name = roles[column] != nullptr ? roles[column]->name : "";
        const bool isMerged = std::ranges::contains(row.merged, static_cast<int>(column));
        isSameThing = isSameThing || (isMerged && isAmong(name, "id name") && column < above.cells.size() &&
                                      above.cells[column] == row.cells[column]);
        if (!isMerged && !row.cells[column].empty()) {
            own.push_back(column);
            hasOwnId = hasOwnId || name == "id";
        }
    }
    if (!isSameThing || hasOwnId) {
        return false;
    }
    if (std::ranges::all_of(own,
                            [&](size_t column) { return roles[column] == nullptr && !isDatum(row.cells[column]); })) {
        for (const size_t column : own) {
            above.cells.resize(std::max(above.cells.size(), column + 1));
            above.cells[column] += (above.cells[column].empty() ? "" : "; ") + row.cells[column];
        }
        return true;
    }
    // The lines of an order share its merged load, but its days each have it.
    const bool isOnOwnDay = std::ranges::any_of(
        own, [&](size_t column) { return roles[column] != nullptr && roles[column]->holds == Holds::Days; });
    for (const int column : row.merged) {
        const ColumnInfo* role = column < std::ssize(roles) ? roles[column] : nullptr;
        if (kind == TableKind::Customers && !isOnOwnDay && isJobsLoad(role)) {
            row.cells[column].clear();
        }
    }
    return false;
}

} // namespace

std::span<Grid::Row> foldMergedRows(std::span<Grid::Row> rows, std::span<const std::string> headings, TableKind kind) {
    if (kind == TableKind::Matrix ||
        std::ranges::all_of(rows, [](const Grid::Row& row) { return row.merged.empty(); })) {
        return rows;
    }
    std::vector<const ColumnInfo*> roles(headings.size());
    std::ranges::transform(headings, roles.begin(),
                           [&](const std::string& heading) { return likeliestColumn(kind, heading); });
    size_t kept = 1;
    for (size_t index = 1; index < rows.size(); ++index) {
        if (rows[index].merged.empty() || !fold(rows[index], rows[kept - 1], roles, kind)) {
            std::swap(rows[kept++], rows[index]);
        }
    }
    return rows.first(kept);
}

} // namespace routewright
