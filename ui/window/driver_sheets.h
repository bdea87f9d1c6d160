#pragma once

#include "ui/document/shown_plan.h"

#include <QByteArray>
#include <QString>

namespace routewright::ui {

/// Each route on pages of its own: its stops, their times and loads, and the user's own columns. All text is escaped.
[[nodiscard]] QString driverSheetsHtml(const ShownPlan& plan);

[[nodiscard]] QByteArray driverSheetsPdf(const ShownPlan& plan);

} // namespace routewright::ui
