#include "domain/wording.h"

#include "domain/names.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <format>

namespace routewright {

std::string numberText(double value, int decimals) {
    std::string text = fmt::format("{:.{}f}", value, decimals);
    if (text.contains('.')) {
        text.erase(text.find_last_not_of('0') + 1);
        if (text.ends_with('.')) {
            text.pop_back();
        }
    }
    return text == "-0" ? "0" : text;
}

std::string clockText(Duration time) {
    const long long minutes = std::llround(std::abs(time.value));
    return fmt::format("{}{}:{:02}", time.value <= -0.5 ? "-" : "", minutes / 60, minutes % 60);
}

std::string shortDateText(std::chrono::sys_days date) {
    return std::format("{0:%a} {1} {0:%b}", date, static_cast<unsigned>(std::chrono::year_month_day(date).day()));
}

std::string timeText(const Scenario& scenario, Duration time) {
    if (!scenario.firstDate || !(std::abs(time.value) < 1e9)) {
        return clockText(time);
    }
    const auto moment = *scenario.firstDate + std::chrono::minutes(std::llround(time.value));
    return std::format("{} {:%H:%M}", shortDateText(std::chrono::floor<std::chrono::days>(moment)), moment);
}

std::string windowsText(const Scenario& scenario, const Visit& visit) {
    const bool isDaily = !visit.daily.empty();
    const auto textOf = [&](Duration time) { return isDaily ? clockText(time) : timeText(scenario, time); };
    return joined((isDaily ? visit.daily : visit.windows) | std::views::transform([&](TimeWindow open) {
                      return open.latest.isLimited() ? textOf(open.earliest) + "-" + textOf(open.latest)
                                                     : "from " + textOf(open.earliest);
                  })) +
           (isDaily ? " each day" : "");
}

std::string patternText(const Scenario& scenario, const std::vector<int>& days) {
    return joined(days | std::views::transform([&](int day) { return scenario.days[day]; }), "+");
}

std::string patternsText(const Scenario& scenario, const std::vector<std::vector<int>>& patterns) {
    constexpr size_t mostNamed = 5;
    const auto textOf = [&](const std::vector<int>& days) { return patternText(scenario, days); };
    return joined(patterns | std::views::take(mostNamed) | std::views::transform(textOf), " or ") +
           (patterns.size() > mostNamed ? " or another of its patterns" : "");
}

std::string durationText(Duration duration) {
    if (duration.value > 1e-6 && duration.value < 1) {
        return fmt::format("{} s", std::ceil(duration.value * 60));
    }
    const long long minutes = std::llround(duration.value);
    if (minutes < 60) {
        return fmt::format("{} min", minutes);
    }
    return minutes % 60 == 0 ? fmt::format("{} h", minutes / 60)
                             : fmt::format("{} h {:02} min", minutes / 60, minutes % 60);
}

std::string distanceText(Distance distance, DistanceUnit unit) {
    return fmt::format("{} {}", numberText(distance.value, 1), wordFor(unit));
}

std::string gapText(double share) {
    const double percent = 100 * share;
    const double scale = percent < 0.1 ? 100 : (percent < 10 ? 10 : 1);
    return numberText(std::ceil(percent * scale) / scale) + "%";
}

std::string counted(long long count, std::string_view noun) {
    return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

std::string inQuotes(std::string_view text) {
    constexpr size_t longest = 60;
    size_t length = std::min(text.size(), longest);
    // Cutting inside a UTF-8 sequence would make the whole message invalid.
    while (length > 0 && length < text.size() && (static_cast<unsigned char>(text[length]) & 0xC0U) == 0x80U) {
        --length;
    }
    std::string shown(text.substr(0, length));
    std::ranges::replace_if(shown, [](unsigned char letter) { return letter < ' '; }, ' ');
    return fmt::format("\"{}{}\"", shown, length < text.size() ? "…" : "");
}

std::string clockOfSeconds(long long seconds) {
    return fmt::format("{}:{:02}{}", seconds / 3600, seconds / 60 % 60,
                       seconds % 60 == 0 ? "" : fmt::format(":{:02}", seconds % 60));
}

} // namespace routewright
