#include "io/exports/export_cells.h"

#include "domain/headings.h"
#include "domain/vocabulary.h"
#include "domain/word_lists.h"

#include <fmt/core.h>

#include <cmath>
#include <format>
#include <map>

namespace routewright {
namespace {

/// Whoever reads the export needs it, and no figure there says it.
bool isForDrivers(const ColumnInfo& column) {
    return isAmong(column.name,
                   "windows pickup_windows opening_hours priority customer release zone weight height width length") ||
           column.measure == Measure::FurtherLoad;
}

} // namespace

OwnColumns::OwnColumns(const Scenario& scenario, TableKind kind, Cells& header)
    : scenario_(&scenario), kind_(kind), table_(scenario.tables.find(kind)) {
    const std::vector<const ColumnInfo*> roles =
        table_ != nullptr ? rolesOf(kind, *table_) : std::vector<const ColumnInfo*>();
    std::map<std::string, int> uses;
    for (const std::string& heading : header) {
        ++uses[matchKey(heading)];
    }
    for (int column = 0; column < std::ssize(roles); ++column) {
        std::string heading = table_->header()[column];
        if (roles[column] == nullptr || isForDrivers(*roles[column])) {
            const std::string prefixed = fmt::format("{}_{}", nameOf(kind), heading);
            while (!uses.emplace(matchKey(heading), 1).second) {
                const auto taken = uses.find(matchKey(prefixed));
                heading = taken == uses.end() ? prefixed : fmt::format("{}_{}", prefixed, ++taken->second);
            }
            header.push_back(heading);
            columns_.push_back(column);
        }
    }
}

void OwnColumns::append(Cells& cells, std::optional<int> index) const {
    const std::optional<int> row = index && kind_ == TableKind::Customers ? scenario_->rowOf(*index) : index;
    for (const int column : columns_) {
        cells.push_back(row && *row < table_->rowCount() ? table_->row(*row)[column] : "");
    }
}

std::string clockCell(double minutes) {
    const long long seconds = std::llround(minutes * 60);
    return fmt::format("{:02}:{:02}:{:02}", seconds / 3600, seconds / 60 % 60, seconds % 60);
}

std::string timeCell(const Scenario& scenario, double minutes) {
    return scenario.firstDate
               ? std::format("{:%F %T}", *scenario.firstDate + std::chrono::seconds(std::llround(minutes * 60)))
               : clockCell(minutes);
}

} // namespace routewright
