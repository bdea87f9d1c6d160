#pragma once

#include <QStringList>

namespace routewright::ui {

/// Cells as spreadsheets put them on the clipboard: tabs between them, and quotes around those with a tab or a line
/// end. Text that a spreadsheet would run as a formula is guarded on the way out, and restored on the way in.
[[nodiscard]] QString clipboardTextOf(const QList<QStringList>& rows);
[[nodiscard]] QList<QStringList> cellsIn(const QString& text);

} // namespace routewright::ui
