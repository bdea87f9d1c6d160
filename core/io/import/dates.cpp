#include "domain/wording.h"
#include "io/import/steps.h"
#include "io/recognition/heading_words.h"
#include "io/text/days.h"
#include "io/text/strings.h"
#include "io/text/times.h"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <ranges>
#include <set>
#include <utility>

namespace routewright {
namespace {

using Date = std::chrono::sys_days;

bool mayHoldDates(const ColumnInfo* column) {
    return column != nullptr && (column->holds == Holds::TimeOfDay || column->holds == Holds::Days);
}

/// A date as 20270315 or as a spreadsheet's count of days, or a time as that or as Unix time. Only from about 2020 to
/// 2060.
std::optional<std::string> dateOfFigure(std::string_view text, Holds holds) {
    constexpr size_t shortest = 5;
    double figure = 0;
    if (text.size() < shortest || std::from_chars(text.begin(), text.end(), figure).ptr != text.end()) {
        return std::nullopt;
    }
    const auto moment = [](double days) {
        const double minutes = std::round(days * minutesPerDay);
        return fmt::format("{} {}", dateText(Date(std::chrono::days(std::lround(std::floor(minutes / minutesPerDay))))),
                           clockText(Duration(std::fmod(minutes, minutesPerDay))));
    };
    constexpr double unixEpoch = 25'569;
    if (figure > 43'830 && figure < 60'000 && (holds == Holds::Days || figure != std::floor(figure))) {
        return holds == Holds::Days ? dateText(Date(std::chrono::days(std::lround(std::floor(figure - unixEpoch)))))
                                    : moment(figure - unixEpoch);
    }
    if (holds == Holds::Days) {
        const auto date = text.size() == 8 && text.starts_with("20")
                              ? parseDate(fmt::format("{}-{}-{}", text.substr(0, 4), text.substr(4, 2), text.substr(6)))
                              : std::nullopt;
        return date.transform(dateText);
    }
    const double seconds = figure > 1e12 ? figure / 1000 : figure;
    return seconds > 1.5e9 && seconds < 3e9 ? std::optional(moment(seconds / 86'400) + "Z") : std::nullopt;
}

/// Which comes first in a sheet's dates.
struct DateOrder {
    bool isDayFirst = false;
    bool isMonthFirst = false;
    bool isAsked = false; ///< One answer holds for the whole sheet.

    [[nodiscard]] bool isKnown() const { return isDayFirst != isMonthFirst; }

    void learnFrom(const Table& table, int column) {
        for (int row = 0; row < table.rowCount(); ++row) {
            for (std::string_view rest = table.cell(row, column); !rest.empty() && isDigit(rest.front());) {
                const std::string_view item = rest.substr(0, rest.find('|'));
                const LocalDate date = localDateIn(trimmed(item)).value_or(LocalDate());
                isDayFirst = isDayFirst || date.showsDayFirst();
                isMonthFirst = isMonthFirst || date.showsMonthFirst();
                rest = trimmed(rest.substr(std::min(item.size() + 1, rest.size())));
            }
        }
    }
};

/// By an answer, by the dates themselves, by other dates in the sheet, or by the headings' language.
DateOrder orderOf(const SheetDraft& draft, std::span<const int> columns) {
    const Table& table = draft.table;
    DateOrder order;
    for (const int column : columns) {
        if (const std::string_view remark = Heading(table.meanings()[column]).remark; isAmong(remark, "dmy mdy")) {
            return {remark == "dmy", remark == "mdy"};
        }
        const std::string heading = foldedName(table.header()[column]);
        order.isDayFirst = order.isDayFirst || heading.contains("ddmm");
        order.isMonthFirst = order.isMonthFirst || heading.contains("mmddy");
        order.learnFrom(table, column);
    }
    bool isContinental = false;
    for (int column = 0; column < table.columnCount() && !order.isDayFirst && !order.isMonthFirst; ++column) {
        const HeadingWords heading(table.header()[column]);
        isContinental = isContinental || (heading.has("dayfirst") && std::ranges::contains(columns, column));
        if (heading.has("date aside") && table.rowCount() > 0 &&
            table.cell(0, column).size() >= std::string_view("1/1/2026").size()) {
            order.learnFrom(table, column);
        }
    }
    order.isDayFirst = order.isDayFirst || (!order.isMonthFirst && (isContinental || table.isSemicolonSeparated()));
    return order;
}

/// As it is if it has no year, or is no date after all.
std::string plainText(std::string_view text, bool isDayFirst) {
    std::vector<std::string> items;
    for (const std::string_view item : splitAtAny(text, "|")) {
        const LocalDate date = localDateIn(item).value_or(LocalDate());
        const bool dayFirst = date.showsDayFirst() || (isDayFirst && !date.showsMonthFirst());
        const std::string plain = fmt::format("{}-{:02}-{:02}", date.year, dayFirst ? date.second : date.first,
                                              dayFirst ? date.first : date.second);
        items.push_back(parseDate(plain) ? plain + std::string(date.rest) : std::string(item));
    }
    return joined(items, "|");
}

/// Returns whether it had any.
bool rewriteDates(SheetDraft& draft, int column, DateOrder& order) {
    Table& table = draft.table;
    const std::string name(Heading(table.meanings()[column]).name);
    bool hasYears = false;
    for (int row = 0; row < table.rowCount(); ++row) {
        const std::string& text = table.cell(row, column);
        const std::optional<LocalDate> date = localDateIn(std::string_view(text).substr(0, text.find('|')));
        if (date && date->isAmbiguous() && !order.isKnown() && !std::exchange(order.isAsked, true)) {
            // AM and PM go with the American order.
            draft.ask(column, fmt::format("In {}, the day (dmy) or the month (mdy) may come first.", inQuotes(text)),
                      meaningOf(trimmed(name), lowerCase(text).ends_with("m") ? "mdy" : "dmy"), table.rowNumber(row));
        }
        if (date && !date->year.empty()) {
            hasYears = true;
            table.setCell(row, column, plainText(text, order.isDayFirst));
        }
    }
    return hasYears;
}

void takeTimesOffDays(SheetDraft& draft) {
    const std::optional<int> column = draft.find("day");
    Table& table = draft.table;
    std::vector<std::string> days;
    int timed = -1;
    for (int row = 0; column && row < table.rowCount(); ++row) {
        const std::string& text = table.cell(row, *column);
        const ParsedTime time = text.contains(':') ? parseTime(text).value_or(ParsedTime()) : ParsedTime();
        days.push_back(time.date ? dateText(*time.date) : text);
        timed = timed < 0 && time.date && time.minutes > Duration() ? row : timed;
    }
    const int day = column.value_or(0) + (timed >= 0 ? 1 : 0);
    if (timed >= 0) {
        draft.report(
            draft.has("earliest") || draft.has("latest") ? Severity::Note : Severity::Warning, timed, day - 1,
            fmt::format("Of {} and those like it, only the date is read.", inQuotes(table.cell(timed, day - 1))),
            "If the times are appointments, read the column as earliest or latest.");
        table.setMeaning(day - 1, "");
        draft.insertColumn(day, fmt::format("{} (day)", table.header()[day - 1]), "day");
    }
    for (int row = 0; row < std::ssize(days); ++row) {
        table.setCell(row, day, std::move(days[row]));
    }
}

/// The first time in each row that has a date.
std::vector<ParsedTime> datedStartsIn(const SheetDraft& draft, std::initializer_list<const char*> names,
                                      std::set<Date>& dates) {
    std::vector<ParsedTime> starts(draft.table.rowCount());
    for (const char* name : names) {
        const std::optional<int> column = draft.find(name);
        for (int row = 0; row < draft.table.rowCount(); ++row) {
            const std::string_view text = draft.text(row, column);
            if (const auto time = parseTime(text.size() > std::string_view("12:00:00").size() ? text : "");
                time && time->date) {
                starts[row] = starts[row].date ? starts[row] : *time;
                dates.insert(*time->date);
            }
        }
    }
    return starts;
}

/// Windows on several dates make several days, unless they all start within one night.
void giveDaysToJobs(SheetDraft& jobs) {
    constexpr double longestNight = 14 * minutesPerHour;
    std::set<Date> dates;
    const std::vector<ParsedTime> starts =
        datedStartsIn(jobs, {"pickup_earliest", "earliest", "pickup_latest", "latest"}, dates);
    if (dates.size() < 2) {
        return;
    }
    std::vector<double> moments;
    for (const ParsedTime& start : starts) {
        if (start.date) {
            moments.push_back((minutesPerDay * static_cast<double>((*start.date - *dates.begin()).count())) +
                              start.minutes.value);
        }
    }
    const bool isOneNight = std::ranges::max(moments) - std::ranges::min(moments) <= longestNight;
    const int day = jobs.columnFor("day");
    for (int row = 0; row < jobs.table.rowCount(); ++row) {
        const std::optional<Date> date = isOneNight ? *dates.begin() : starts[row].date;
        jobs.table.setCell(row, day, date ? dateText(*date) : "");
    }
    jobs.report(Severity::Note, -1, -1, "Each job's day is taken from the date of its window.",
                "To choose it yourself, add a day column.");
}

/// A dated shift counts from its own midnight, and is for that day.
void giveDaysToDrivers(SheetDraft& drivers, bool hasDays) {
    std::set<Date> dates;
    const std::vector<ParsedTime> starts = datedStartsIn(drivers, {"shift_start", "shift_end"}, dates);
    const std::optional<int> end = drivers.find("shift_end");
    const std::optional<int> start = drivers.find("shift_start");
    const bool takesDays = hasDays && dates.size() > 1 && !drivers.has("days");
    const int days = takesDays ? drivers.columnFor("days") : 0;
    for (int row = 0; row < drivers.table.rowCount() && dates.size() > 1; ++row) {
        const std::optional<Date> first = starts[row].date;
        for (const std::optional<int> column : {end, takesDays ? start : std::nullopt}) {
            if (const auto time = parseTime(drivers.text(row, column)); column && first && time && time->date) {
                const auto later = static_cast<double>((*time->date - *first).count());
                drivers.table.setCell(row, *column, clockText(time->minutes + Duration(later * minutesPerDay)));
            }
        }
        if (takesDays && first) {
            drivers.table.setCell(row, days, dateText(*first));
        }
    }
}

} // namespace

void makeDatesPlain(SheetDraft& draft) {
    const std::vector<const ColumnInfo*> roles = rolesOf(draft.kind, draft.table);
    std::vector<int> columns;
    std::ranges::copy_if(std::views::iota(0, draft.table.columnCount()), std::back_inserter(columns),
                         [&](int column) { return mayHoldDates(roles[column]); });
    for (const int column : columns) {
        for (int row = 0; row < draft.table.rowCount(); ++row) {
            const std::string& text = draft.table.cell(row, column);
            if (const std::string_view date = dateAfterWeekday(text); date.size() < text.size()) {
                draft.table.setCell(row, column, std::string(date));
            } else if (std::optional<std::string> dated =
                           draft.isStandard(column) ? std::nullopt : dateOfFigure(text, roles[column]->holds)) {
                draft.table.setCell(row, column, std::move(*dated));
            }
        }
    }
    DateOrder order = columns.empty() ? DateOrder() : orderOf(draft, columns);
    bool hasYears = false;
    for (const int column : columns) {
        hasYears = rewriteDates(draft, column, order) || hasYears;
    }
    if (hasYears && order.isKnown()) {
        draft.report(Severity::Note, -1, -1,
                     fmt::format("Dates are read with the {} first.", order.isDayFirst ? "day" : "month"),
                     "If that is wrong, write them as in 2026-04-03.");
    }
}

void separateDaysFromTimes(SheetDrafts& drafts, bool hasLayovers) {
    for (SheetDraft& draft : drafts | std::views::values) {
        takeTimesOffDays(draft);
    }
    SheetDraft* jobs = draftOf(drafts, TableKind::Customers);
    // A long haul runs through several dates on one clock.
    if (jobs != nullptr && !jobs->has("day") && !hasLayovers) {
        giveDaysToJobs(*jobs);
    }
    if (SheetDraft* drivers = draftOf(drafts, TableKind::Drivers); drivers != nullptr && !hasLayovers) {
        giveDaysToDrivers(*drivers, jobs != nullptr && jobs->has("day"));
    }
}

} // namespace routewright
