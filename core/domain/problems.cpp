#include "domain/problems.h"

#include "domain/headings.h"

#include <algorithm>

namespace routewright {

const Problem& firstErrorIn(const Problems& problems) {
    return *std::ranges::find(problems, Severity::Error, &Problem::severity);
}

Problem warningAt(const TableSet& tables, TableKind kind, int row, std::string_view column, std::string message,
                  std::string remedy) {
    const Table& table = *tables.find(kind);
    // There may be one for each row, and most tables have the standard name.
    const std::string_view heading = std::ranges::contains(table.header(), column)
                                         ? column
                                         : table.header()[findColumn(kind, table, column).value_or(0)];
    return {Severity::Warning,    table.file(),       table.rowNumber(row),
            std::string(heading), std::move(message), std::move(remedy)};
}

} // namespace routewright
