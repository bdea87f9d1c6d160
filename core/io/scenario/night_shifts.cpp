#include "domain/wording.h"
#include "io/scenario/table_readers.h"

#include <fmt/core.h>

namespace routewright {
namespace {

/// Daily hours are on the next day already.
void moveSeveralWindows(Visit& visit, TimeWindow shifts) {
    for (TimeWindow& open : visit.windows) {
        open = visit.daily.empty() ? withinShift(open, shifts) : open;
    }
}

} // namespace

TimeWindow withinShift(TimeWindow window, TimeWindow shift) {
    const Duration day(minutesPerDay);
    return window.latest < shift.earliest && shift.latest.isLimited() && window.earliest + day < shift.latest
               ? TimeWindow{window.earliest + day, window.latest + day}
               : window;
}

void moveWindowsIntoNightShifts(Sheet& customers, Scenario& scenario) {
    const Duration day(minutesPerDay);
    Duration firstStart = Duration::unlimited();
    Duration lastEnd;
    for (const Driver& driver : scenario.drivers) {
        const bool isOneShift = driver.shift.latest - driver.shift.earliest <= day;
        firstStart = min(firstStart, driver.shift.earliest);
        lastEnd = isOneShift ? max(lastEnd, driver.shift.latest) : lastEnd;
    }
    bool isTold = false;
    const auto move = [&](int row, TimeWindow& window, const std::string& prefix) {
        const Cell given = customers.cell(row, prefix + (window.latest.isLimited() ? "latest" : "earliest"));
        const auto time = parseTime(given.text());
        // A bare figure or a date says which day it means.
        if (!time || time->date || parseNumber(given.text()) || time->minutes >= firstStart ||
            window.latest == time->minutes + day ||
            (window.latest.isLimited() ? window.earliest : time->minutes) + day >= lastEnd) {
            return;
        }
        window = {customers.cell(row, prefix + "earliest").isBlank() ? Duration() : window.earliest + day,
                  window.latest + day};
        if (!std::exchange(isTold, true)) {
            given.warn(
                fmt::format("{} is before every shift, so it is read as in the night shift, and so is any like it.",
                            inQuotes(given.text())),
                fmt::format("Write {} to say so.", clockText(time->minutes + day)));
        }
    };
    const auto moveWhole = [&](int row, Visit& visit, const std::string& prefix) {
        move(row, visit.window, prefix);
        moveSeveralWindows(visit, {firstStart, lastEnd});
    };
    for (int row = 0; lastEnd > day && firstStart < day && row < std::ssize(scenario.jobs); ++row) {
        Job& job = scenario.jobs[row];
        moveWhole(row, job.delivery, "");
        job.release +=
            job.release > Duration() && job.release + day < lastEnd && job.release < firstStart ? day : Duration();
        if (job.pickup) {
            moveWhole(row, *job.pickup, "pickup_");
        }
    }
}

} // namespace routewright
