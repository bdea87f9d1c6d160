#pragma once

#include "ui/editing/stop_surfaces.h"

class QTableView;

namespace routewright::ui {

/// A WeekModel, seen through a proxy. A visit that is dropped in a day's column keeps its driver.
[[nodiscard]] std::unique_ptr<StopSurface> daySurfaceOf(QTableView& grid);

/// A row for each of the plan's drivers. A visit that is dropped there keeps its day.
[[nodiscard]] std::unique_ptr<StopSurface> driverSurfaceOf(const Document& document, RowList& drivers);

} // namespace routewright::ui
