#pragma once

#include "domain/table.h"

/// Which column of an imported table is which of the open one, however the two spell and order them.
namespace routewright {

/// Begins the heading of a column that is not to be read as what its name suggests.
inline constexpr std::string_view ownPrefix = "Own ";

/// The imported table's headings, with those marked as the user's own that are so in the open table. Of "Order no" and
/// "Customer no", the same one is then the id in both.
[[nodiscard]] std::vector<std::string> headingsReadLike(const Table& open, const Table& imported, TableKind kind);

/// For each imported column, the open table's with the same role, part of an address or heading; -1 if it has none.
[[nodiscard]] std::vector<int> counterpartsIn(const Table& open, const Table& imported, TableKind kind);

} // namespace routewright
