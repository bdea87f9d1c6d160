#include "io/text/pairs.h"

#include "domain/word_lists.h"
#include "io/text/strings.h"
#include "io/text/times.h"
#include "io/text/unit_book.h"

#include <algorithm>
#include <array>
#include <cstdint>
#include <ranges>

namespace routewright {
namespace {

bool isCoordinate(std::string_view text) {
    const Amount amount(text);
    return !amount.number.contains(' ') && foldedName(amount.unit).size() <= 1 &&
           parseNumber(amount.number, DecimalMark::Point).has_value();
}

/// In a window, 8, 8.30 and 0830 are clock times. Larger bare figures could be minutes.
std::optional<std::string> clockIn(std::string_view text) {
    std::string clock(trimmed(text));
    if (!parseNumber(clock, DecimalMark::Point)) {
        return parseTime(clock) ? std::optional(clock) : std::nullopt;
    }
    if (isAllDigits(clock) && clock.size() <= 2) {
        clock += ":00";
    } else if (isAllDigits(clock) && clock.size() == 4) {
        clock.insert(2, ":");
    } else if (clock.size() > 3 && clock[clock.size() - 3] == '.') {
        clock[clock.size() - 3] = ':';
    }
    const auto time = parseTime(clock);
    return clock.contains(':') && time && time->minutes.value <= minutesPerDay ? std::optional(clock) : std::nullopt;
}

/// As in 9-5, where a leading zero or "am" would mean the night.
bool mayBeAfternoon(std::string_view clock) {
    const auto time = parseTime(clock);
    return time && !time->date && isDigit(clock.back()) && !clock.starts_with('0') && !clock.contains('h') &&
           time->minutes.value >= 60 && time->minutes.value < minutesPerDay / 2;
}

double minutesOf(std::string_view clock) {
    return parseTime(clock).value_or(ParsedTime()).minutes.value;
}

/// In "8-12, 2-5" the second is the afternoon.
std::vector<Halves> withAfternoons(std::vector<Halves> windows) {
    constexpr double earliestMorning = 6 * minutesPerHour;
    for (auto [before, own] : windows | std::views::pairwise) {
        const double ended = minutesOf(before.second);
        const double starts = minutesOf(own.first);
        if (mayBeAfternoon(own.first) && mayBeAfternoon(own.second) && starts < std::min(ended, earliestMorning) &&
            starts + (minutesPerDay / 2) >= ended) {
            own = {own.first + " pm", own.second + " pm"};
        }
    }
    return windows;
}

/// The end may say for both that it is afternoon, as in 1-3 pm.
Halves completed(std::string_view typedStart, std::string start, std::string end) {
    const ParsedTime from = parseTime(start).value_or(ParsedTime());
    const ParsedTime until = parseTime(end).value_or(ParsedTime());
    const double halfDay = minutesPerDay / 2;
    if (lowerCase(end).contains('p') && isDigit(trimmed(typedStart).back()) &&
        from.minutes.value + halfDay <= until.minutes.value) {
        start += " pm";
    }
    if (mayBeAfternoon(end) && until.minutes < from.minutes && from.minutes.value < halfDay + minutesPerHour &&
        until.minutes.value + halfDay > from.minutes.value) {
        end += " pm";
    }
    return {std::move(start), std::move(end)};
}

/// What the words before a window's first figure say, as in "à partir de 9h".
enum class Lead : std::uint8_t { None, From, Until, Between };

Lead leadOf(std::string_view text) {
    static constexpr std::array<std::string_view, 5> lists{
        "from after de des partir apres von ab nach desde despues das apos dalle dopo van vanaf na",
        "before by until till avant jusqu jusqua bis vor antes hasta ate entro prima voor tot",
        "between entre zwischen tra fra tussen", "not no pas nicht niet nao non", "a as la las le delle ore"};
    std::array<bool, lists.size()> says{};
    for (const std::string_view word : splitAtAny(text, " '")) {
        const auto* list = std::ranges::find_if(
            lists, [folded = foldedName(word)](std::string_view words) { return isAmong(folded, words); });
        // "Rue de Lille 10-12" is no window.
        if (list == lists.end()) {
            return Lead::None;
        }
        says.at(list - lists.begin()) = true;
    }
    const auto [from, until, between, isNegated, hasArticle] = says;
    if (between || (!from && !until)) {
        return between ? Lead::Between : Lead::None;
    }
    return until != isNegated ? Lead::Until : Lead::From;
}

std::optional<Halves> windowIn(std::string_view text) {
    const size_t figure = std::min(text.find_first_of("0123456789"), text.size());
    const Lead lead = leadOf(text.substr(0, figure));
    text.remove_prefix(lead == Lead::None ? 0 : figure);
    std::vector<std::string_view> separators{"-",   "–",    "—",    "~",     " to ",   " bis ", " à ", " a las ",
                                             " a ", " às ", " as ", " até ", " alle ", " tot ", "/"};
    if (lead == Lead::Between) {
        separators.insert(separators.end(), {" and ", " et ", " und ", " y ", " e le ", " e ", " en "});
    }
    for (const std::string_view separator : separators) {
        for (size_t at = text.find(separator); at != std::string_view::npos; at = text.find(separator, at + 1)) {
            const std::optional<std::string> start = clockIn(text.substr(0, at));
            const std::optional<std::string> end = start ? clockIn(text.substr(at + separator.size())) : std::nullopt;
            // 8/12 is likelier a date.
            if (start && end && (separator != "/" || !isAllDigits(trimmed(text.substr(0, at))))) {
                return completed(text.substr(0, at), *start, *end);
            }
        }
    }
    return (lead == Lead::From || lead == Lead::Until ? clockIn(text) : std::nullopt)
        .transform(
            [&](const std::string& clock) { return lead == Lead::From ? Halves(clock, "") : Halves("", clock); });
}

} // namespace

std::optional<Halves> pointIn(std::string_view text) {
    const bool isWellKnownText = lowerCase(text.substr(0, 5)) == "point";
    text = trimmed(text.substr(isWellKnownText ? 5 : 0));
    if (text.size() > 2 && std::string_view("([").contains(text.front()) &&
        std::string_view(")]").contains(text.back())) {
        text = text.substr(1, text.size() - 2);
    }
    for (const std::string_view separator : {";", ", ", " ", "/", ","}) {
        const size_t at = text.find(separator);
        // A lone 50,85 is one figure with a decimal comma.
        if (at == std::string_view::npos || (separator == "," && !text.contains('.'))) {
            continue;
        }
        const Halves halves(trimmed(text.substr(0, at)), trimmed(text.substr(at + separator.size())));
        if (isCoordinate(halves.first) && isCoordinate(halves.second)) {
            return isWellKnownText ? Halves(halves.second, halves.first) : halves;
        }
    }
    return std::nullopt;
}

std::optional<double> compassDegrees(std::string_view text, std::string_view points) {
    if (text.empty() || isDigit(text.back())) {
        return std::nullopt;
    }
    const Amount amount(text);
    const std::string point = foldedName(amount.unit);
    const auto value =
        parseNumber(amount.number, amount.number.contains(',') ? DecimalMark::Comma : DecimalMark::Point);
    const bool isPoint = point.size() == 1 && points.contains(point) && value.value_or(-1) >= 0;
    if (!value || (!isPoint && amount.unit != "°")) {
        return std::nullopt;
    }
    return isPoint && point.front() == points.back() ? -*value : *value;
}

std::vector<Halves> windowsIn(std::string_view text) {
    constexpr size_t longest = 300;
    if (text.size() > longest) {
        return {};
    }
    if (std::optional<Halves> only = windowIn(trimmed(text))) {
        return {std::move(*only)};
    }
    std::string list(text);
    for (const std::string_view conjunction : {" and ", " et ", " und ", " y ", " e ", " en ", " or ", " ou "}) {
        for (size_t at = list.find(conjunction); at != std::string::npos; at = list.find(conjunction, at)) {
            list.replace(at, conjunction.size(), "|");
        }
    }
    for (const std::string_view separators : {"|,;&+/\n", " "}) {
        std::vector<Halves> windows;
        const std::vector<std::string_view> items = splitAtAny(list, separators);
        for (const std::string_view item : items) {
            windows.push_back(windowIn(item).value_or(Halves()));
        }
        if (!std::ranges::contains(windows, Halves())) {
            return withAfternoons(std::move(windows));
        }
    }
    return {};
}

std::string windowCell(const Halves& window) {
    const auto& [from, until] = window;
    return from.empty() ? "until " + until : until.empty() ? "from " + from : from + "-" + until;
}

} // namespace routewright
