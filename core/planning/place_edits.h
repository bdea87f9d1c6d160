#pragma once

#include "domain/scenario.h"

#include <span>

/// What adding and dragging places on the map does to the tables.
namespace routewright::planning {

/// A row with a new id. A place lies at the position, and a job is on that day; a driver is based at the nearest depot.
[[nodiscard]] TableSet withRowAdded(const Scenario& scenario, TableKind kind, Position position, int day);

struct PlaceMove {
    TableKind kind = TableKind::Customers;
    int row = 0;
    bool isPickup = false;
    Position to;
};

/// A customer moves on all their days. For a driver, it is the home.
[[nodiscard]] TableSet withPlacesMoved(const Scenario& scenario, std::span<const PlaceMove> moves);

} // namespace routewright::planning
