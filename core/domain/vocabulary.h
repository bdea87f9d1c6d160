#pragma once

#include "domain/settings.h"
#include "domain/table.h"

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>

/// Every column and setting that Routewright knows, in one place for the readers, the exports and the window.
namespace routewright {

enum class ValueKind : std::uint8_t { Text, Number, Time, Choice };

struct ColumnInfo {
    std::string_view name;
    ValueKind kind = ValueKind::Number;
    std::optional<ModelKind> onlyIn = std::nullopt; ///< The one model that uses it, if not all do.
};

struct SettingInfo {
    std::string_view key;
    ValueKind kind = ValueKind::Number;
    std::optional<ModelKind> onlyIn = std::nullopt;
    std::span<const std::string_view> choices{};
};

[[nodiscard]] std::span<const ColumnInfo> knownColumns(TableKind table);
[[nodiscard]] std::span<const SettingInfo> knownSettings();

/// Lower case, without spaces and separators, so that "Shift start" matches shift_start.
[[nodiscard]] std::string matchKey(std::string_view name);

[[nodiscard]] const SettingInfo* recogniseSetting(std::string_view key);

} // namespace routewright
