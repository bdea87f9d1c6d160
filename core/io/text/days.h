#pragma once

#include <compare>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace routewright {

/// "Mon, Thu", "Mo-Fr" or "lun/mer/ven", from 1 for Monday. None if a word is no weekday. `isRomance` settles ma, di
/// and do, which stand for other days in French, Spanish and Italian than in German and Dutch.
[[nodiscard]] std::vector<int> weekdaysIn(std::string_view text, bool isRomance = false);
[[nodiscard]] bool showsRomanceWeekdays(std::string_view text);
[[nodiscard]] std::string_view weekdayText(int day);

/// The days of a list or a range. The labels stay as they were typed, where each names its day on its own.
[[nodiscard]] std::vector<std::string> dayLabelsIn(std::string_view text, bool isRomance = false);

/// "Thu 18/02/2027" without the "Thu". Any other text as it is.
[[nodiscard]] std::string_view dateAfterWeekday(std::string_view text);

/// What a day's label means, so that Mon and monday are one day, and 2 comes before 10.
class Day {
public:
    explicit Day(std::string_view label);

    /// True for the same day, and for a weekday and any date that falls on it.
    [[nodiscard]] bool covers(const Day& other) const;

    /// To a later one. Where the labels do not tell, it is taken to be the next day.
    [[nodiscard]] long long daysUntil(const Day& later) const;

    [[nodiscard]] bool isWeekday() const { return kind_ == Kind::Weekday; }
    /// The label of a date's weekday. Any other day's is empty.
    [[nodiscard]] std::string_view weekdayOfDate() const;
    /// True if both are dates, or weekdays, or numbers, or none of these.
    [[nodiscard]] bool isOfAKindWith(const Day& other) const { return kind_ == other.kind_; }

    friend auto operator<=>(const Day&, const Day&) = default;

private:
    enum class Kind : std::uint8_t { None, Number, Weekday, Date, Other };

    Kind kind_ = Kind::Other;
    long long ordinal_ = 0;
    std::string text_;
};

} // namespace routewright
