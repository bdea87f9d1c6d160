#pragma once

#include "domain/table.h"
#include "routewright/problem.h"

#include <expected>

namespace routewright::planning {

/// `edited` is `before` with cells of one table typed over, and perhaps rows added. A row whose address has changed is
/// looked up again, one whose position was typed counts as checked, and a customer's other days follow either.
///
/// A position that the user gave stays, to be reviewed, if the look-up cannot tell the new address from the old. Any
/// other that is not found is left blank, for the reader to refuse.
[[nodiscard]] std::expected<TableSet, Problem> withPlacesFollowed(const TableSet& before, const TableSet& edited,
                                                                  TableKind kind);

} // namespace routewright::planning
