#include "io/text/times.h"

#include "domain/word_lists.h"
#include "io/text/strings.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <initializer_list>
#include <string>

namespace routewright {
namespace {

constexpr size_t dateLength = std::string_view("2026-03-02").size();

bool dropSuffix(std::string_view& text, std::initializer_list<std::string_view> suffixes) {
    const auto* found = std::ranges::find_if(suffixes, [&](std::string_view suffix) { return text.ends_with(suffix); });
    if (found != suffixes.end()) {
        text = trimmed(text.substr(0, text.size() - found->size()));
    }
    return found != suffixes.end();
}

std::optional<double> amount(std::string_view text) {
    const auto value = parseNumber(text);
    return value && isDigit(trimmed(text).front()) ? std::optional(*value) : std::nullopt;
}

std::optional<double> belowSixty(std::string_view text) {
    const std::optional<double> value = amount(text);
    return value && *value < 60 && isAllDigits(text.substr(0, 2)) && text.size() >= 2 ? value : std::nullopt;
}

std::optional<double> clockMinutes(std::string_view text) {
    const std::vector<std::string_view> parts = splitAtAny(text, ":");
    if (parts.size() < 2 || parts.size() > 3 || std::ranges::count(text, ':') + 1 != std::ssize(parts) ||
        !isAllDigits(parts[0]) || !isAllDigits(parts[1])) {
        return std::nullopt;
    }
    const std::optional<double> hours = amount(parts[0]);
    const std::optional<double> minutes = belowSixty(parts[1]);
    const std::optional<double> seconds = parts.size() == 3 ? belowSixty(parts[2]) : 0.0;
    if (!hours || !minutes || !seconds) {
        return std::nullopt;
    }
    return (*hours * 60) + *minutes + (*seconds / 60);
}

std::optional<double> twelveHourMinutes(std::string_view text, bool afternoon) {
    std::string clock(text);
    std::ranges::replace(clock, '.', ':');
    const std::optional<double> minutes = clockMinutes(isAllDigits(clock) ? clock + ":00" : clock);
    constexpr double halfDay = minutesPerDay / 2;
    if (!minutes || *minutes >= halfDay + 60) {
        return std::nullopt;
    }
    return (*minutes >= halfDay ? *minutes - halfDay : *minutes) + (afternoon ? halfDay : 0);
}

std::optional<double> spelledMinutes(std::string_view text) {
    const bool endsInMinutes = dropSuffix(text, {"minutes", "minute", "mins", "min", "mn", "'", "’", "′", "m"});
    const size_t hourMark = text.find('h');
    if (hourMark == std::string_view::npos) {
        return endsInMinutes ? amount(text) : std::nullopt;
    }
    const size_t minutesAt = std::min(text.find_first_of("0123456789", hourMark), text.size());
    std::string_view hoursText = trimmed(text.substr(0, minutesAt));
    const std::string_view minutesText = text.substr(minutesAt);
    if (!dropSuffix(hoursText, {"hours", "hour", "horas", "hrs", "hr", "hs", "h"})) {
        return std::nullopt;
    }
    const std::optional<double> hours = amount(hoursText);
    const std::optional<double> minutes = minutesText.empty() ? 0.0 : amount(minutesText);
    return hours && minutes && *minutes < 60 ? std::optional((*hours * 60) + *minutes) : std::nullopt;
}

/// ISO 8601's, after its "pt".
std::optional<double> periodMinutes(std::string_view text) {
    double minutes = 0;
    for (const auto& [letter, size] : {std::pair{'h', minutesPerHour}, {'m', 1.0}, {'s', 1 / minutesPerHour}}) {
        if (const size_t at = text.find(letter); at != std::string_view::npos) {
            const std::optional<double> count = amount(text.substr(0, at));
            minutes += count.value_or(0) * size;
            text.remove_prefix(count ? at + 1 : 0);
        }
    }
    return text.empty() ? std::optional(minutes) : std::nullopt;
}

/// Without a date, 08:00-10:00 is a window, and no time ten hours behind.
std::optional<Duration> takeZone(std::string_view& clock, bool hasDate) {
    if (clock.contains(':') && dropSuffix(clock, {"z", "utc", "gmt"})) {
        return Duration();
    }
    const size_t sign = clock.find_last_of(hasDate ? "+-" : "+");
    if (sign == std::string_view::npos || !clock.substr(0, sign).contains(':')) {
        return std::nullopt;
    }
    std::string digits(clock.substr(sign + 1));
    std::erase(digits, ':');
    digits += digits.size() == 2 ? "00" : "";
    const bool hasSeconds = std::ranges::count(clock.substr(0, sign), ':') == 2;
    const std::optional<double> ahead = digits.size() == 4 ? clockMinutes(digits.insert(2, ":")) : std::nullopt;
    if (!ahead || (clock[sign] == '-' && !hasSeconds)) {
        return std::nullopt;
    }
    const Duration zone(clock[sign] == '-' ? -*ahead : *ahead);
    clock = trimmed(clock.substr(0, sign));
    return zone;
}

std::optional<double> typedMinutes(std::string_view text) {
    if (text.starts_with("pt") && text.size() > 2) {
        return periodMinutes(text.substr(2));
    }
    if (dropSuffix(text, {"am", "a.m.", "a. m."})) {
        return twelveHourMinutes(text, false);
    }
    if (dropSuffix(text, {"pm", "p.m.", "p. m."})) {
        return twelveHourMinutes(text, true);
    }
    if (dropSuffix(text, {"uhr", "uur", "u"}) || (text.contains(':') && dropSuffix(text, {"hrs", "hs", "h"}))) {
        std::string clock(text);
        std::ranges::replace(clock, '.', ':');
        return clockMinutes(isAllDigits(clock) ? clock + ":00" : clock);
    }
    if (const size_t mark = text.find('u'); mark <= 2 && isAllDigits(text.substr(mark + 1))) {
        return clockMinutes(std::string(text).replace(mark, 1, ":"));
    }
    return text.contains(':') ? clockMinutes(text) : spelledMinutes(text);
}

/// As in 13 Mar 2026 or March 13, 2026.
std::optional<std::chrono::sys_days> dateWithMonthName(std::string_view text) {
    static constexpr std::array<std::string_view, 12> months{
        "jan january janv janvier januar ene enero janeiro gen gennaio januari",
        "feb february fevr fevrier februar febrero fev fevereiro febbraio februari",
        "mar march mars marz marzo marco mrt maart",
        "apr april avr avril abr abril aprile",
        "may mai mayo maio mag maggio mei",
        "jun june juin juni junio junho giu giugno",
        "jul july juil juillet juli julio julho lug luglio",
        "aug august aout ago agosto augustus",
        "sep sept september septembre septiembre set setembro settembre",
        "oct october octobre okt oktober octubre out outubro ott ottobre",
        "nov november novembre noviembre novembro",
        "dec december decembre dez dezember dic diciembre dezembro dicembre"};
    std::vector<std::string_view> parts = splitAtAny(text, " -/.,");
    std::erase(parts, "de");
    if (parts.size() == 3 && !isAllDigits(parts[0])) {
        std::swap(parts[0], parts[1]);
    }
    if (parts.size() != 3 || !isAllDigits(parts[0]) || parts[0].size() > 2 || !isAllDigits(parts[2]) ||
        (parts[2].size() != 4 && parts[2].size() != 2)) {
        return std::nullopt;
    }
    const std::string name = foldedName(parts[1]);
    const auto* month = std::ranges::find_if(months, [&](std::string_view names) { return isAmong(name, names); });
    const std::chrono::year_month_day date =
        std::chrono::year(std::stoi(std::string(parts[2])) + (parts[2].size() == 2 ? 2000 : 0)) /
        static_cast<int>(month - months.begin() + 1) / std::stoi(std::string(parts[0]));
    return date.ok() ? std::optional(std::chrono::sys_days(date)) : std::nullopt;
}

} // namespace

std::optional<std::chrono::sys_days> parseDate(std::string_view text) {
    const std::vector<std::string_view> parts = splitAtAny(text, "-/");
    if (parts.size() != 3 || parts[0].size() != 4 || text.size() > dateLength ||
        !std::ranges::all_of(parts, isAllDigits) || parts[1].size() > 2 || parts[2].size() > 2) {
        return dateWithMonthName(text);
    }
    const auto number = [&](int part) { return std::stoi(std::string(parts[part])); };
    const std::chrono::year_month_day date = std::chrono::year(number(0)) / number(1) / number(2);
    return date.ok() ? std::optional(std::chrono::sys_days(date)) : std::nullopt;
}

std::optional<LocalDate> localDateIn(std::string_view text) {
    const std::string_view date = text.substr(0, text.find(' '));
    if (date.size() < 3 || date.size() > 10 || !isDigit(date.front()) || date.find_first_of("/.-") > 2) {
        return std::nullopt;
    }
    const std::vector<std::string_view> parts = splitAtAny(date, "/.-");
    const bool hasYear = parts.size() == 3 && (parts[2].size() == 2 || parts[2].size() == 4);
    // Without a year, 3.5 is a figure and 8-12 a span.
    const bool isDayAndMonth = parts.size() == 2 && date.contains('/');
    if ((!hasYear && !isDayAndMonth) || !std::ranges::all_of(parts, isAllDigits) || parts[1].size() > 2 ||
        std::stoi(std::string(parts[0])) > 31 || std::stoi(std::string(parts[1])) > 31) {
        return std::nullopt;
    }
    const std::string_view century = hasYear && parts[2].size() == 2 ? "20" : "";
    return LocalDate{std::stoi(std::string(parts[0])), std::stoi(std::string(parts[1])),
                     hasYear ? std::string(century).append(parts[2]) : "", date.contains('.'),
                     text.substr(date.size())};
}

std::string dateText(std::chrono::sys_days day) {
    const std::chrono::year_month_day date(day);
    return fmt::format("{}-{:02}-{:02}", static_cast<int>(date.year()), static_cast<unsigned>(date.month()),
                       static_cast<unsigned>(date.day()));
}

std::expected<ParsedTime, NumberError> parseTime(std::string_view text, DecimalMark mark) {
    const auto number = parseNumber(text, mark);
    if (number || number.error() != NumberError::NotANumber) {
        return number.transform([](double minutes) { return ParsedTime{.minutes = Duration(minutes)}; });
    }
    const std::string lower = lowerCase(trimmed(text));
    std::string_view clock = lower;
    // A date with its month's name has spaces of its own.
    constexpr size_t longestDate = 30;
    std::optional<std::chrono::sys_days> date;
    for (size_t end = clock.find_first_of(" t"); end <= longestDate; end = clock.find_first_of(" t", end + 1)) {
        date = parseDate(clock.substr(0, end));
        if (date) {
            clock = trimmed(clock.substr(end + 1));
            break;
        }
    }
    const std::optional<Duration> zone = takeZone(clock, date.has_value());
    const std::optional<double> minutes = typedMinutes(clock);
    if (!minutes) {
        return std::unexpected(NumberError::NotANumber);
    }
    return ParsedTime{.minutes = Duration(*minutes), .date = date, .zone = zone};
}

} // namespace routewright
