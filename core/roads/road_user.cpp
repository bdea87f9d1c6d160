#include "roads/road_user.h"

#include "io/text/days.h"
#include "io/text/times.h"
#include "travel/working_hours.h"

#include <cmath>

namespace routewright::roads {

void addMinutes(WeekMinutes& minutes, int weekday, TimeWindow window) {
    const auto week = static_cast<double>(minutes.size());
    const double first = std::floor(window.earliest.value);
    const auto count = static_cast<size_t>(std::clamp(std::ceil(window.latest.value) - first, 0.0, week));
    const auto start = static_cast<size_t>(std::fmod(first + (weekday * minutesPerDay), week));
    for (size_t minute = 0; minute < count; ++minute) {
        minutes.set((start + minute) % minutes.size());
    }
}

RoadUser roadUserOf(const Scenario& scenario, int profile) {
    RoadUser user{scenario.profiles[profile].vehicle};
    if (scenario.settings.allowsLayovers()) {
        return user;
    }
    const TimeWindow hours = workingHoursOf(scenario, profile);
    if (!hours.earliest.isLimited()) {
        return user;
    }
    user.minutes.reset();
    user.months.reset();
    for (const std::string& label : scenario.days) {
        const std::optional<std::chrono::sys_days> date = parseDate(label);
        const std::vector<int> named =
            date ? std::vector{static_cast<int>(std::chrono::weekday(*date).iso_encoding())} : weekdaysIn(label);
        for (const int weekday : named.empty() ? std::vector{1, 2, 3, 4, 5, 6, 7} : named) {
            addMinutes(user.minutes, weekday - 1, hours);
        }
        user.months |=
            date ? Months().set(static_cast<unsigned>(std::chrono::year_month_day(*date).month()) - 1) : Months().set();
    }
    return user;
}

} // namespace routewright::roads
