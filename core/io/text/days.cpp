#include "io/text/days.h"

#include "io/text/strings.h"
#include "io/text/times.h"

#include <algorithm>
#include <array>

namespace routewright {

Day::Day(std::string_view label) {
    static constexpr std::array<std::string_view, 7> weekdays{"monday", "tuesday",  "wednesday", "thursday",
                                                              "friday", "saturday", "sunday"};
    const std::string lower = lowerCase(label);
    const auto* weekday =
        std::ranges::find_if(weekdays, [&](std::string_view name) { return name.starts_with(lower); });
    if (lower.empty()) {
        kind_ = Kind::None;
    } else if (isAllDigits(lower) && lower.size() < 10) {
        kind_ = Kind::Number;
        ordinal_ = std::stoll(lower);
    } else if (lower.size() >= 2 && weekday != weekdays.end()) {
        kind_ = Kind::Weekday;
        ordinal_ = weekday - weekdays.begin() + 1;
    } else if (const auto date = parseDate(lower)) {
        kind_ = Kind::Date;
        ordinal_ = date->time_since_epoch().count();
    } else {
        text_ = lower;
    }
}

bool Day::covers(const Day& other) const {
    if (kind_ == Kind::Weekday && other.kind_ == Kind::Date) {
        const std::chrono::sys_days date{std::chrono::days(other.ordinal_)};
        return std::chrono::weekday(date).iso_encoding() == ordinal_;
    }
    return *this == other;
}

} // namespace routewright
