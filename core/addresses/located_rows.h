#pragma once

#include "addresses/match.h"
#include "routewright/problem.h"

/// Rows whose position comes from their address. `address_match` says how sure each is, and so stays with the data.
namespace routewright::addresses {

/// Fills in the depots, rechargers and customers that have an address and no position. One that is not found stays
/// blank, for the reader to report. None if the extract or the geocoder failed.
[[nodiscard]] std::optional<TableSet> withAddressesLocated(TableSet tables, Problems& problems);

struct LocatedRow {
    TableKind kind = TableKind::Customers;
    int row = 0;
    Certainty certainty = Certainty::Town;
    std::string description; ///< The address, and what was found for it.
};

[[nodiscard]] std::vector<LocatedRow> doubtfulRows(const TableSet& tables);

/// A warning for each doubtful row, and a note of the sure ones.
void reportMatches(const TableSet& tables, Problems& problems);

/// Their positions are blank again, to be looked up in a better source.
[[nodiscard]] TableSet withDoubtsCleared(TableSet tables);

} // namespace routewright::addresses
