#include "domain/wording.h"
#include "io/import/steps.h"
#include "io/text/numbers.h"
#include "io/text/pairs.h"
#include "io/text/times.h"
#include "io/text/unit_book.h"

#include <fmt/core.h>

#include <ranges>

namespace routewright {
namespace {

std::optional<Duration> minutesIn(std::string_view text) {
    const auto time = parseTime(text);
    return time ? std::optional(time->minutes) : std::nullopt;
}

/// As a list of windows needs it: without a unit or a date, and no bare figure, which would be hours there.
std::string clockIn(const SheetDraft& jobs, int row, std::optional<int> column,
                    std::optional<std::chrono::sys_days> day) {
    const std::string_view text = jobs.text(row, column);
    const auto time = parseTime(text);
    if (!column || !time) {
        return std::string(text);
    }
    const std::string_view unit = Heading(jobs.table.meanings()[*column]).remark;
    double minutes = time->minutes.value;
    if (parseNumber(text, DecimalMark::Point) && !unit.empty()) {
        minutes *= UnitBook().factorOf(Measure::Time, unit).value_or(1);
    } else if (time->date && day) {
        minutes += minutesPerDay * static_cast<double>((*time->date - *day).count());
    }
    return minutes < 0 ? std::string(text) : clockOfSeconds(std::llround(minutes * 60));
}

std::optional<std::chrono::sys_days> firstDateIn(const SheetDraft& jobs, std::optional<int> column) {
    std::optional<std::chrono::sys_days> first;
    for (int row = 0; row < jobs.table.rowCount(); ++row) {
        const auto date = parseTime(jobs.text(row, column)).value_or(ParsedTime()).date;
        first = date && (!first || date < first) ? date : first;
    }
    return first;
}

} // namespace

void joinWindows(SheetDraft& jobs) {
    std::vector<int> firsts = jobs.findAll("next_earliest");
    std::vector<int> lasts = jobs.findAll("next_latest");
    if (firsts.size() != lasts.size()) {
        const int lone = firsts.size() > lasts.size() ? firsts.back() : lasts.back();
        jobs.ask(lone, jobs.quotedHeading(lone) + " seems to be one end of a further window, and the other is missing.",
                 "");
    }
    if (firsts.size() != lasts.size() || firsts.empty()) {
        return;
    }
    const std::optional<int> earliest = jobs.find("earliest");
    const std::optional<int> latest = jobs.find("latest");
    const int target = jobs.columnFor("windows");
    const std::optional<int> days = jobs.find("day");
    const auto firstDate = firstDateIn(jobs, earliest);
    for (int row = 0; row < jobs.table.rowCount(); ++row) {
        std::vector<std::string> windows(jobs.text(row, target).empty() ? 0 : 1, jobs.table.cell(row, target));
        const auto day = parseDate(jobs.text(row, days)).or_else([&] { return firstDate; });
        const auto add = [&](std::optional<int> first, std::optional<int> last) {
            if (const Halves window(clockIn(jobs, row, first, day), clockIn(jobs, row, last, day));
                window != Halves()) {
                windows.push_back(windowCell(window));
            }
        };
        add(earliest, latest);
        for (const auto [first, last] : std::views::zip(firsts, lasts)) {
            add(first, last);
        }
        jobs.table.setCell(row, target, joined(windows, "|"));
    }
    for (const std::optional<int> column : {earliest, latest}) {
        if (column) {
            jobs.table.setMeaning(*column, "");
        }
    }
}

void completeBreaks(SheetDraft& drivers) {
    const std::optional<int> length = drivers.find("break_duration");
    const std::optional<int> earliest = drivers.find("break_earliest");
    const std::optional<int> latest = drivers.find("break_latest");
    if (length && !earliest && !latest && !drivers.has("break_after") && !drivers.isStandard(*length) &&
        !drivers.isAnswered(*length) &&
        std::ranges::any_of(std::views::iota(0, drivers.table.rowCount()),
                            [&](int row) { return minutesIn(drivers.text(row, length)) > Duration(); })) {
        drivers.table.setMeaning(*length, "");
        drivers.ask(
            *length,
            drivers.quotedHeading(*length) +
                " is the length of a break, but no column says when it is due. Add break_window or break_after.",
            "");
    }
    // A start alone is the time of the break.
    if (length && earliest && !latest && !drivers.isStandard(*earliest)) {
        const int target = drivers.columnFor("break_latest");
        for (int row = 0; row < drivers.table.rowCount(); ++row) {
            drivers.table.setCell(row, target, drivers.table.cell(row, *earliest));
        }
    }
    if (!earliest || !latest || drivers.isStandard(*latest)) {
        return;
    }
    const int target = drivers.columnFor("break_duration");
    for (int row = 0; row < drivers.table.rowCount(); ++row) {
        const std::optional<Duration> from = minutesIn(drivers.text(row, earliest));
        const std::optional<Duration> until = minutesIn(drivers.text(row, latest));
        if (from && until > from && (!length || minutesIn(drivers.text(row, length)) == *until - *from)) {
            drivers.table.setCell(row, target, durationText(*until - *from));
            drivers.table.setCell(row, *latest, drivers.table.cell(row, *earliest));
        }
    }
}

} // namespace routewright
