#pragma once

#include <optional>
#include <string_view>

/// The figures in OpenStreetMap's tags, in the units that mappers use.
namespace routewright::roads {

/// From "7.5", "3,5 t", "10 st" or "8000 lbs". Infinite for words such as "none", and none if it cannot be read.
[[nodiscard]] std::optional<double> tonnesInTag(std::string_view text);
/// Likewise from "3.8", "380 cm", "12'6\"" or "12 ft 6 in".
[[nodiscard]] std::optional<double> metresInTag(std::string_view text);
/// In km/h; 0 if it names none.
[[nodiscard]] double speedLimitIn(std::string_view text);
/// From "45", "1:30", "1:30:00" or "PT1H30M". 0 if it cannot be read.
[[nodiscard]] double secondsInTag(std::string_view text);

} // namespace routewright::roads
