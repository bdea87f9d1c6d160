#pragma once

#include "domain/table.h"

/// What planners call things in English, French, German and Spanish. Each list is of folded names, with spaces between.
namespace routewright {

/// Empty if the column has none.
[[nodiscard]] std::string_view synonymsOf(TableKind table, std::string_view column);

[[nodiscard]] std::string_view synonymsOf(TableKind table);

[[nodiscard]] bool isAmong(std::string_view word, std::string_view list);

} // namespace routewright
