#pragma once

#include "ui/document/document.h"
#include "ui/widgets/row_list.h"

/// The rows of the lists beside the map, for the day that is shown.
namespace routewright::ui {

[[nodiscard]] std::vector<ListRow> routeRows(const Document& document);
[[nodiscard]] std::vector<ListRow> stopRows(const Document& document, int route);

/// Each with the carrier's price and the cost to add it. The nearest to being worth a truck come first.
[[nodiscard]] std::vector<ListRow> outsourcedRows(const Document& document);

/// The optional jobs, each with its revenue and its cost to add. Those that gain most come first.
[[nodiscard]] std::vector<ListRow> outsideRows(const Document& document);

/// Over all days, the busiest first.
[[nodiscard]] std::vector<ListRow> rechargerRows(const Document& document);

} // namespace routewright::ui
