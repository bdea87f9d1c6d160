#include "io/text/days.h"

#include "domain/headings.h"
#include "domain/synonyms.h"
#include "io/text/strings.h"
#include "io/text/times.h"

#include <algorithm>
#include <array>

namespace routewright {
namespace {

/// As in 20270131, which 20270201 follows.
std::optional<std::chrono::sys_days> compactDate(long long number) {
    std::string text = std::to_string(number);
    return text.size() == 8 ? parseDate(text.insert(6, "-").insert(4, "-")) : std::nullopt;
}

} // namespace

Day::Day(std::string_view label) {
    static constexpr std::array<std::string_view, 7> weekdays{"monday", "tuesday",  "wednesday", "thursday",
                                                              "friday", "saturday", "sunday"};
    static constexpr std::array<std::string_view, 7> foreign{"lundi lun montag lunes",
                                                             "mardi mar dienstag di martes",
                                                             "mercredi mer mittwoch mi miercoles mie",
                                                             "jeudi jeu donnerstag do jueves jue",
                                                             "vendredi ven freitag viernes vie",
                                                             "samedi sam samstag sabado sab",
                                                             "dimanche dim sonntag so domingo dom"};
    const std::string lower = lowerCase(label);
    const std::string folded = foldedName(label);
    const auto* weekday = std::ranges::find_if(weekdays, [&](const std::string_view& name) {
        return name.starts_with(lower) || isAmong(folded, foreign[&name - weekdays.data()]);
    });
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

long long Day::daysUntil(const Day& later) const {
    if (kind_ != later.kind_ || kind_ == Kind::Other) {
        return 1;
    }
    const auto from = kind_ == Kind::Number ? compactDate(ordinal_) : std::nullopt;
    const auto to = compactDate(later.ordinal_);
    return from && to ? (*to - *from).count() : later.ordinal_ - ordinal_;
}

bool Day::covers(const Day& other) const {
    if (kind_ == Kind::Weekday && other.kind_ == Kind::Date) {
        const std::chrono::sys_days date{std::chrono::days(other.ordinal_)};
        return std::chrono::weekday(date).iso_encoding() == ordinal_;
    }
    return *this == other;
}

} // namespace routewright
