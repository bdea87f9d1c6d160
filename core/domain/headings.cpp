#include "domain/headings.h"

#include "domain/load_columns.h"
#include "domain/wording.h"

#include <algorithm>
#include <array>
#include <unordered_map>
#include <utility>

namespace routewright {
namespace {

/// Longer headings are sentences.
constexpr size_t longestHeading = 200;

/// Those that planners add without brackets, as in weight_kg.
constexpr std::string_view bareUnits = "kg t lb lbs min mins minutes h hours s sec km mi miles m m3 kwh kw eur usd gbp";

using ColumnsByName = std::unordered_map<std::string, const ColumnInfo*>;

ColumnsByName columnsByNameIn(TableKind kind) {
    ColumnsByName columns;
    for (const ColumnInfo* column : columnsOf(kind)) {
        if (column->use != ColumnUse::Pattern) {
            columns.emplace(foldedName(column->name), column);
        }
    }
    return columns;
}

} // namespace

Heading::Heading(std::string_view text) : name(text) {
    const size_t opens = text.find_first_of("([");
    const size_t gap = text.find_last_of(" _");
    if (opens != std::string_view::npos && opens > 0 && (text.ends_with(')') || text.ends_with(']'))) {
        name = text.substr(0, opens);
        remark = text.substr(opens + 1, text.size() - opens - 2);
    } else if (gap != std::string_view::npos && isAmong(matchKey(text.substr(gap + 1)), bareUnits)) {
        name = text.substr(0, gap);
        remark = text.substr(gap + 1);
        name.remove_suffix(name.ends_with(" in") || name.ends_with(" en") || name.ends_with("_in") ? 3 : 0);
    }
}

std::string meaningOf(std::string_view name, std::string_view unit) {
    return unit.empty() ? std::string(name) : std::string(name).append(" (").append(unit).append(")");
}

const ColumnInfo* columnMeant(TableKind kind, std::string_view meaning) {
    static const auto byKind = [] {
        std::array<ColumnsByName, allTableKinds.size()> all;
        std::ranges::transform(allTableKinds, all.begin(), columnsByNameIn);
        return all;
    }();
    if (meaning.size() > longestHeading) {
        return nullptr;
    }
    const ColumnsByName& columns = byKind.at(std::to_underlying(kind));
    auto found = columns.find(foldedName(meaning));
    found = found != columns.end() ? found : columns.find(foldedName(Heading(meaning).name));
    return found == columns.end() ? furtherLoadColumn(kind, Heading(meaning).name) : found->second;
}

std::vector<const ColumnInfo*> rolesOf(TableKind kind, const Table& table) {
    std::vector<const ColumnInfo*> roles;
    for (const std::string& meaning : table.meanings()) {
        const ColumnInfo* column = columnMeant(kind, meaning);
        roles.push_back(column != nullptr && column->isRead() ? column : nullptr);
    }
    return roles;
}

std::optional<int> findColumn(TableKind kind, const Table& table, std::string_view name) {
    const auto found = std::ranges::find_if(table.meanings(), [&](const std::string& meaning) {
        const ColumnInfo* column = columnMeant(kind, meaning);
        return column != nullptr && column->name == name;
    });
    return found == table.meanings().end() ? std::nullopt
                                           : std::optional(static_cast<int>(found - table.meanings().begin()));
}

std::string headingOf(TableKind kind, const Table* table, std::string_view name) {
    const std::optional<int> column = table != nullptr ? findColumn(kind, *table, name) : std::nullopt;
    return column && table->header()[*column] != name ? inQuotes(table->header()[*column]) : std::string(name);
}

bool isSquareMatrix(TableKind kind, const Table& table) {
    const auto isAfterCorner = [&](std::string_view name) { return findColumn(kind, table, name) > 0; };
    return kind == TableKind::Matrix && !findColumn(kind, table, "to") && !isAfterCorner("distance") &&
           !isAfterCorner("duration");
}

} // namespace routewright
