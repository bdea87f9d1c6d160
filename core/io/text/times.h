#pragma once

#include "domain/units.h"
#include "io/text/numbers.h"

#include <chrono>
#include <optional>
#include <string_view>

namespace routewright {

struct ParsedTime {
    Duration minutes;
    std::optional<std::chrono::sys_days> date; ///< Set if the cell has a date before its time.
};

/// Minutes (90), a clock (1:30, 32:00, 8:30:15, 8:30 PM), hours and minutes (1h30, 1.5 h, 45 min),
/// or a clock after a date (2026-03-02 08:30).
[[nodiscard]] std::expected<ParsedTime, NumberError> parseTime(std::string_view text,
                                                               DecimalMark mark = DecimalMark::ProbablyPoint);

/// Year, month and day, in that order: the only one that cannot be misread.
[[nodiscard]] std::optional<std::chrono::sys_days> parseDate(std::string_view text);

} // namespace routewright
