#include "io/text/days.h"

#include "domain/word_lists.h"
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

/// From 1 for Monday. The Dutch "ma" is Monday, and the French, Spanish and Italian one Tuesday.
std::optional<int> weekdayNamed(std::string_view label, bool isRomance) {
    static constexpr std::array<std::string_view, 7> english{"monday", "tuesday",  "wednesday", "thursday",
                                                             "friday", "saturday", "sunday"};
    static constexpr std::array<std::string_view, 7> foreign{
        "lundi lun lu montag lunes segunda segundafeira seg lunedi maandag ma",
        "mardi mar dienstag di martes terca tercafeira ter martedi dinsdag",
        "mercredi mer me mittwoch mi miercoles mie quarta quartafeira qua mercoledi woensdag wo",
        "jeudi jeu je donnerstag do jueves jue ju quinta quintafeira qui giovedi gio gi donderdag",
        "vendredi ven ve freitag viernes vie vi sexta sextafeira sex venerdi vrijdag vr",
        "samedi sam samstag sabado sab sabato zaterdag za",
        "dimanche dim sonntag so domingo dom domenica zondag zo"};
    const std::string folded = foldedName(label);
    if (isRomance && isAmong(folded, "ma di do")) {
        return folded == "ma" ? 2 : 7;
    }
    for (int index = 0; folded.size() >= 2 && index < std::ssize(english); ++index) {
        if (english.at(index).starts_with(folded) || isAmong(folded, foreign.at(index))) {
            return index + 1;
        }
    }
    return std::nullopt;
}

} // namespace

std::vector<int> weekdaysIn(std::string_view text, bool isRomance) {
    constexpr int week = 7;
    if (isAmong(foldedName(text), "daily everyday quotidien taglich diario giornaliero dagelijks")) {
        return {1, 2, 3, 4, 5, 6, week};
    }
    std::vector<int> days;
    std::string_view::iterator rest = text.begin();
    bool isRange = false;
    for (const std::string_view word : splitAtAny(text, " ,;|/+&-.")) {
        const std::string folded = foldedName(word);
        isRange = isRange || std::string_view(rest, word.begin()).contains('-') || folded.empty();
        rest = word.end();
        if (const std::optional<int> day = weekdayNamed(word, isRomance)) {
            while (isRange && !days.empty() && (days.back() % week) + 1 != *day && days.back() != *day) {
                days.push_back((days.back() % week) + 1);
            }
            days.push_back(*day);
            isRange = false;
        } else if (!days.empty() && isAmong(folded, "to thru a au al bis t m tm tot")) {
            isRange = true;
        } else if (isAmong(folded, "and et und y e en feira du de von van")) {
            isRange = false;
        } else if (!folded.empty()) {
            return {};
        }
    }
    // Three in a row, as in Mon-Wed-Fri, are a list.
    if (std::ranges::count(text, '-') > 1 && text.find_first_of(",;|/ ") == std::string_view::npos) {
        std::string list(text);
        std::ranges::replace(list, '-', '|');
        return weekdaysIn(list, isRomance);
    }
    return days;
}

bool showsRomanceWeekdays(std::string_view text) {
    return std::ranges::any_of(splitAtAny(text, " ,;|/+&-."),
                               [](std::string_view word) { return isAmong(foldedName(word), "lu me je ju gi ve vi"); });
}

std::string_view weekdayText(int day) {
    static constexpr std::array<std::string_view, 7> names{"Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"};
    return names.at(day - 1);
}

std::vector<std::string> dayLabelsIn(std::string_view text, bool isRomance) {
    using Items = std::vector<std::string>;
    const std::vector<int> weekdays =
        std::ranges::any_of(text, isDigit) ? std::vector<int>() : weekdaysIn(text, isRomance);
    const std::vector<std::string_view> typed = splitAtAny(text, "|,;");
    const auto isDay = [](std::string_view item) { return isAllDigits(item) || parseDate(item); };
    if (weekdays.empty()) {
        return text.contains('|') || std::ranges::all_of(typed, isDay) ? Items(typed.begin(), typed.end())
                                                                       : Items{std::string(text)};
    }
    const bool areTypedPlainly = std::ranges::equal(
        typed, weekdays, [](std::string_view item, int day) { return Day(item) == Day(weekdayText(day)); });
    Items labels(typed.begin(), typed.end());
    if (!areTypedPlainly) {
        labels.clear();
        std::ranges::transform(weekdays, std::back_inserter(labels),
                               [](int day) { return std::string(weekdayText(day)); });
    }
    return labels;
}

std::string_view dateAfterWeekday(std::string_view text) {
    const size_t gap = text.find(' ');
    if (gap == std::string_view::npos || isDigit(text.front())) {
        return text;
    }
    const std::string_view rest = trimmed(text.substr(gap));
    const bool isDated = !parseDate(text) && (localDateIn(rest) || parseDate(rest));
    return isDated && weekdaysIn(foldedName(text.substr(0, gap))).size() == 1 ? rest : text;
}

Day::Day(std::string_view label) {
    const std::string lower = lowerCase(label);
    const std::optional<int> weekday = weekdayNamed(label, false);
    if (lower.empty()) {
        kind_ = Kind::None;
    } else if (isAllDigits(lower) && lower.size() < 10) {
        kind_ = Kind::Number;
        ordinal_ = std::stoll(lower);
    } else if (weekday) {
        kind_ = Kind::Weekday;
        ordinal_ = *weekday;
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

std::string_view Day::weekdayOfDate() const {
    const std::chrono::weekday weekday{std::chrono::sys_days(std::chrono::days(ordinal_))};
    return kind_ == Kind::Date ? weekdayText(static_cast<int>(weekday.iso_encoding())) : "";
}

bool Day::covers(const Day& other) const {
    if (kind_ == Kind::Weekday && other.kind_ == Kind::Date) {
        const std::chrono::sys_days date{std::chrono::days(other.ordinal_)};
        return std::chrono::weekday(date).iso_encoding() == ordinal_;
    }
    return *this == other;
}

} // namespace routewright
