#include "domain/problems.h"

#include "domain/headings.h"
#include "domain/wording.h"

#include <fmt/core.h>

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

Problem errorAt(const TableSet& tables, TableKind kind, int row, std::string_view column, std::string message,
                std::string remedy) {
    Problem problem = warningAt(tables, kind, row, column, std::move(message), std::move(remedy));
    problem.severity = Severity::Error;
    problem.column = findColumn(kind, *tables.find(kind), column) ? problem.column : std::string(column);
    return problem;
}

void refuseRows(const TableSet& tables, TableKind kind, std::string_view column,
                const std::function<bool(int row)>& isRefused, const std::string& message, const std::string& remedy,
                Problems& problems) {
    constexpr int mostListed = 5;
    int count = 0;
    for (int row = 0; row < tables.find(kind)->rowCount(); ++row) {
        if (isRefused(row) && ++count <= mostListed) {
            problems.push_back(errorAt(tables, kind, row, column, message, remedy));
        }
    }
    if (count > mostListed) {
        problems.back().message += fmt::format(" The same holds for {}.", counted(count - mostListed, "more row"));
    }
}

} // namespace routewright
