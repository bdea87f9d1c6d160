#pragma once

#include <compare>
#include <cstdint>
#include <string>
#include <string_view>

namespace routewright {

/// What a day's label means, so that Mon and monday are one day, and 2 comes before 10.
class Day {
public:
    explicit Day(std::string_view label);

    /// True for the same day, and for a weekday and any date that falls on it.
    [[nodiscard]] bool covers(const Day& other) const;

    friend auto operator<=>(const Day&, const Day&) = default;

private:
    enum class Kind : std::uint8_t { None, Number, Weekday, Date, Other };

    Kind kind_ = Kind::Other;
    long long ordinal_ = 0;
    std::string text_;
};

} // namespace routewright
