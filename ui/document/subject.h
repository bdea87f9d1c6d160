#pragma once

#include "domain/scenario.h"

namespace routewright::ui {

/// What is selected or pointed at: a table's row, a route, or a row together with its route.
struct Subject {
    TableKind table = TableKind::Customers;
    int row = -1; ///< For the customers, a job's index. Scenario::rowOf() has its row.
    int route = -1;
    bool isPickup = false; ///< The job's pickup rather than its delivery.
    int event = -1;        ///< On the route, for a layover or a recharge.

    [[nodiscard]] static Subject ofRoute(int route) { return {.route = route}; }
    [[nodiscard]] bool isJob() const { return table == TableKind::Customers && row >= 0; }
    [[nodiscard]] bool isNothing() const { return row < 0 && route < 0; }

    [[nodiscard]] int tableRow(const Scenario& scenario) const { return isJob() ? scenario.rowOf(row) : row; }

    friend bool operator==(const Subject&, const Subject&) = default;
};

} // namespace routewright::ui
