#pragma once

#include "domain/table.h"
#include "routewright/problem.h"

#include <optional>

/// Past these, input is refused before it is read any further.
namespace routewright {

inline constexpr int mostJobs = 50'000;
inline constexpr int mostColumns = 16'384;
inline constexpr long long mostCells = 10'000'000;
inline constexpr long long mostUnpackedMegabytes = 200;

/// If the table cannot take so many more rows.
[[nodiscard]] std::optional<Problem> limitReached(const Table& table, TableKind kind, long long moreRows = 1);

/// For the table as it is to be planned, without any totals.
[[nodiscard]] std::optional<Problem> limitPassed(const Table& table, TableKind kind);

} // namespace routewright
