#pragma once

#include "domain/columns.h"
#include "domain/scenario.h"

/// The columns of each kind of load. Those of a further load are `demand_NAME`, `collect_NAME` and `capacity_NAME`.
namespace routewright {

/// Null unless the name is such a column's in that table. NAME is folded, so that `Pallets` and `pallets` are one load.
[[nodiscard]] const ColumnInfo* furtherLoadColumn(TableKind table, std::string_view name);

/// The NAME of a further load's column, and empty for any other.
[[nodiscard]] std::string_view loadNameOf(const ColumnInfo& column);

/// Of any load, delivered or collected.
[[nodiscard]] inline bool isJobsLoad(const ColumnInfo* column) {
    return column != nullptr && column->isIn(TableKind::Customers) && isLoad(column->measure);
}

[[nodiscard]] std::string demandColumnOf(const Scenario& scenario, int kind);
[[nodiscard]] std::string collectColumnOf(const Scenario& scenario, int kind);
[[nodiscard]] std::string capacityColumnOf(const Scenario& scenario, int kind);
/// For a message: the planner's own heading in quotes, or else the standard name.
[[nodiscard]] std::string capacityHeadingOf(const Scenario& scenario, int kind);

} // namespace routewright
