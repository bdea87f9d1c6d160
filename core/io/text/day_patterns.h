#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace routewright {

using DayLabels = std::vector<std::string>;

/// "Mon+Thu|Tue+Fri", or as people write it: "Mo/Do oder Di/Fr". None where it cannot be told whether days are to be
/// taken together or are a choice, as in "Mon, Thu".
[[nodiscard]] std::optional<std::vector<DayLabels>> dayPatternsIn(std::string_view text, bool isRomance = false);

/// The days of one pattern, whatever stands between them.
[[nodiscard]] DayLabels daysOfPattern(std::string_view text, bool isRomance = false);

/// True for a value for each day, as in "Mon=Van #1|Thu=Van #2".
[[nodiscard]] inline bool isByDay(std::string_view text) {
    return text.contains('=');
}
/// Empty if that day has none.
[[nodiscard]] std::string_view valueOn(std::string_view byDay, std::string_view day);

/// "2", "2x a week" or "twice weekly". "Daily" is all that there are.
[[nodiscard]] std::optional<int> visitsIn(std::string_view text, int dayCount);

/// Of the ways to choose so many of the days, those whose longest gap is shortest, as indices. The days are rising
/// offsets within a cycle that repeats. It stops at one more than `most`.
[[nodiscard]] std::vector<std::vector<int>> evenPatterns(const std::vector<int>& days, int cycle, int visits,
                                                         size_t most);

} // namespace routewright
