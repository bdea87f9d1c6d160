#pragma once

#include "domain/scenario.h"

#include <ranges>
#include <span>
#include <string>
#include <string_view>

/// Figures as messages and the window show them.
namespace routewright {

/// At most so many decimals, without trailing zeros: 12, 12.5.
[[nodiscard]] std::string numberText(double value, int decimals = 2);

/// 8:05, or 32:00 for 8:00 on the second day.
[[nodiscard]] std::string clockText(Duration time);

/// Tue 12 Jan
[[nodiscard]] std::string shortDateText(std::chrono::sys_days date);

/// As clockText(), but on a calendar Tue 12 Jan 08:00.
[[nodiscard]] std::string timeText(const Scenario& scenario, Duration time);

/// Its several: 8:00-12:00, 14:00-17:00.
[[nodiscard]] std::string windowsText(const Scenario& scenario, const Visit& visit);

/// Mon+Thu
[[nodiscard]] std::string patternText(const Scenario& scenario, const std::vector<int>& days);

/// Mon+Thu or Tue+Fri. Only the first few are named.
[[nodiscard]] std::string patternsText(const Scenario& scenario, const std::vector<std::vector<int>>& patterns);

/// 45 min, 2 h 05 min. Anything above zero shows as such.
[[nodiscard]] std::string durationText(Duration duration);

[[nodiscard]] std::string distanceText(Distance distance, DistanceUnit unit);

/// A share as a percentage, rounded up so that it stays true: 0.8%, 12%.
[[nodiscard]] std::string gapText(double share);

/// "1 route", "2 routes".
[[nodiscard]] std::string counted(long long count, std::string_view noun);

/// The user's text in quotes, on one line, and shortened if it is long.
[[nodiscard]] std::string inQuotes(std::string_view text);

template <std::ranges::range Texts>
[[nodiscard]] std::string joined(Texts&& texts, std::string_view separator = ", ") {
    std::string result;
    std::string_view before;
    for (const auto& text : std::forward<Texts>(texts)) {
        result.append(before).append(text);
        before = separator;
    }
    return result;
}

/// As in 8:30, or 8:30:15 where there are seconds.
[[nodiscard]] std::string clockOfSeconds(long long seconds);

} // namespace routewright
