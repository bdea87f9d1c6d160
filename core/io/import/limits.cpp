#include "io/import/limits.h"

#include <fmt/core.h>

namespace routewright {
namespace {

constexpr int roomForTotals = 1000;

std::optional<Problem> judge(const Table& table, TableKind kind, long long rows, int spareRows) {
    // A square matrix of 8,000 places has 64 million.
    const long long room = kind == TableKind::Matrix ? 65'000'000 : mostCells;
    const auto refusal = [&](std::string message) {
        return Problem{.file = table.file(), .message = std::move(message), .remedy = "Split the scenario."};
    };
    if (kind == TableKind::Customers && rows > mostJobs + spareRows) {
        return refusal(fmt::format("The table has more than {} jobs.", mostJobs));
    }
    if (table.columnCount() > mostColumns || rows * table.columnCount() > room) {
        return refusal(
            fmt::format("The table has more than {} columns or {} million cells.", mostColumns, room / 1'000'000));
    }
    return std::nullopt;
}

} // namespace

std::optional<Problem> limitReached(const Table& table, TableKind kind, long long moreRows) {
    return judge(table, kind, table.rowCount() + moreRows, roomForTotals);
}

std::optional<Problem> limitPassed(const Table& table, TableKind kind) {
    return judge(table, kind, table.rowCount(), 0);
}

} // namespace routewright
