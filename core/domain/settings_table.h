#pragma once

#include "domain/table.h"
#include "routewright/problem.h"

#include <optional>
#include <string>
#include <string_view>

/// The `settings` table as the user wrote it.
namespace routewright {

/// The row that gives the setting a value.
[[nodiscard]] std::optional<int> findSettingRow(const TableSet& tables, std::string_view key);

/// Empty if the setting has no value.
[[nodiscard]] std::string settingText(const TableSet& tables, std::string_view key);

/// Changes or adds the row. A table without its two columns is left for the reader to report.
void putSetting(TableSet& tables, const std::string& key, const std::string& value);

/// An error that points at the setting's row.
[[nodiscard]] Problem settingProblem(const TableSet& tables, std::string_view key, std::string message,
                                     std::string remedy);

} // namespace routewright
