#include "io/text/times.h"

#include "domain/headings.h"
#include "domain/synonyms.h"
#include "io/text/strings.h"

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
    const std::optional<double> minutes =
        clockMinutes(isAllDigits(text) ? std::string(text) + ":00" : std::string(text));
    constexpr double halfDay = minutesPerDay / 2;
    if (!minutes || *minutes >= halfDay + 60) {
        return std::nullopt;
    }
    return (*minutes >= halfDay ? *minutes - halfDay : *minutes) + (afternoon ? halfDay : 0);
}

std::optional<double> spelledMinutes(std::string_view text) {
    const bool endsInMinutes = dropSuffix(text, {"minutes", "minute", "mins", "min"});
    const size_t hourMark = text.find('h');
    if (hourMark == std::string_view::npos) {
        return endsInMinutes ? amount(text) : std::nullopt;
    }
    const size_t minutesAt = std::min(text.find_first_of("0123456789", hourMark), text.size());
    std::string_view hoursText = trimmed(text.substr(0, minutesAt));
    std::string_view minutesText = text.substr(minutesAt);
    // A lone "m" might be metres, so it counts only after hours.
    dropSuffix(minutesText, {"m"});
    if (!dropSuffix(hoursText, {"hours", "hour", "hrs", "hr", "h"})) {
        return std::nullopt;
    }
    const std::optional<double> hours = amount(hoursText);
    const std::optional<double> minutes = minutesText.empty() ? 0.0 : amount(minutesText);
    return hours && minutes && *minutes < 60 ? std::optional((*hours * 60) + *minutes) : std::nullopt;
}

std::optional<double> typedMinutes(std::string_view text) {
    if (dropSuffix(text, {"am", "a.m."})) {
        return twelveHourMinutes(text, false);
    }
    if (dropSuffix(text, {"pm", "p.m."})) {
        return twelveHourMinutes(text, true);
    }
    if (dropSuffix(text, {"uhr"}) || (text.contains(':') && dropSuffix(text, {"hrs", "h"}))) {
        std::string clock(text);
        std::ranges::replace(clock, '.', ':');
        return clockMinutes(isAllDigits(clock) ? clock + ":00" : clock);
    }
    return text.contains(':') ? clockMinutes(text) : spelledMinutes(text);
}

/// As in 13 Mar 2026 or March 13, 2026.
std::optional<std::chrono::sys_days> dateWithMonthName(std::string_view text) {
    static constexpr std::array<std::string_view, 12> months{"jan january janv janvier januar ene enero",
                                                             "feb february fevr fevrier februar febrero",
                                                             "mar march mars marz marzo",
                                                             "apr april avr avril abr abril",
                                                             "may mai mayo",
                                                             "jun june juin juni junio",
                                                             "jul july juil juillet juli julio",
                                                             "aug august aout ago agosto",
                                                             "sep sept september septembre septiembre",
                                                             "oct october octobre okt oktober octubre",
                                                             "nov november novembre noviembre",
                                                             "dec december decembre dez dezember dic diciembre"};
    std::vector<std::string_view> parts = splitAtAny(text, " -/.,");
    if (parts.size() == 3 && !isAllDigits(parts[0])) {
        std::swap(parts[0], parts[1]);
    }
    if (parts.size() != 3 || !isAllDigits(parts[0]) || parts[0].size() > 2 || !isAllDigits(parts[2]) ||
        parts[2].size() != 4) {
        return std::nullopt;
    }
    const std::string name = foldedName(parts[1]);
    const auto* month = std::ranges::find_if(months, [&](std::string_view names) { return isAmong(name, names); });
    const std::chrono::year_month_day date = std::chrono::year(std::stoi(std::string(parts[2]))) /
                                             static_cast<int>(month - months.begin() + 1) /
                                             std::stoi(std::string(parts[0]));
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

std::expected<ParsedTime, NumberError> parseTime(std::string_view text, DecimalMark mark) {
    const auto number = parseNumber(text, mark);
    if (number || number.error() != NumberError::NotANumber) {
        return number.transform([](double minutes) { return ParsedTime{.minutes = Duration(minutes)}; });
    }
    const std::string lower = lowerCase(trimmed(text));
    std::string_view clock = lower;
    const size_t dateEnd = clock.find_first_of(" t");
    const auto date = dateEnd == std::string_view::npos ? std::nullopt : parseDate(clock.substr(0, dateEnd));
    if (date) {
        clock = trimmed(clock.substr(dateEnd + 1));
    }
    const std::optional<double> minutes = typedMinutes(clock);
    if (!minutes) {
        return std::unexpected(NumberError::NotANumber);
    }
    return ParsedTime{.minutes = Duration(*minutes), .date = date};
}

} // namespace routewright
