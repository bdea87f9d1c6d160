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

void openAroundClosures(SheetDraft& jobs) {
    const std::optional<int> closed = jobs.find("closed_window");
    for (int row = 0; closed && row < jobs.table.rowCount(); ++row) {
        const std::string text = jobs.table.cell(row, *closed);
        const std::vector<Halves> closures = windowsIn(text);
        if (text.empty()) {
            continue;
        }
        const int target = jobs.columnFor("windows");
        if (closures.empty() || !jobs.table.cell(row, target).empty()) {
            jobs.report(
                Severity::Error, row, *closed,
                closures.empty() ? inQuotes(text) + " is no span of time." : "The job has several windows already.",
                closures.empty() ? "Write it as 12:00-14:00." : "Leave that time out of them, and clear this cell.");
            continue;
        }
        std::vector<std::string> open;
        std::string from;
        for (const auto& [closes, opens] : closures) {
            open.insert(open.end(), closes.empty() ? 0 : 1, windowCell({from, closes}));
            from = opens;
        }
        open.insert(open.end(), from.empty() ? 0 : 1, windowCell({from, ""}));
        jobs.table.setCell(row, target, joined(open, "|"));
    }
}

} // namespace routewright
