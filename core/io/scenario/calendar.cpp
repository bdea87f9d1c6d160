#include "io/scenario/calendar.h"

#include "domain/settings_table.h"
#include "domain/vocabulary.h"
#include "domain/wording.h"
#include "io/scenario/magnitudes.h"
#include "io/text/days.h"
#include "io/text/strings.h"

#include <fmt/core.h>

#include <map>
#include <ranges>
#include <set>

namespace routewright {
namespace {

constexpr Duration wholeDay(minutesPerDay);

void addDatesOfTimes(const TableSet& tables, TableKind kind, std::set<std::chrono::sys_days>& dates) {
    const Table* table = tables.find(kind);
    const std::vector<const ColumnInfo*> roles =
        table != nullptr ? rolesOf(kind, *table) : std::vector<const ColumnInfo*>();
    for (int column = 0; column < std::ssize(roles); ++column) {
        const bool holdsTimes = roles[column] != nullptr && roles[column]->holds == Holds::TimeOfDay;
        for (int row = 0; holdsTimes && row < table->rowCount(); ++row) {
            if (const auto date = parseTime(trimmed(table->cell(row, column))).value_or(ParsedTime()).date) {
                dates.insert(*date);
            }
        }
    }
}

class DayLayout {
public:
    DayLayout(const OpenSheets& sheets, Scenario& scenario) : sheets_(sheets), scenario_(&scenario) {
        // So long after the last that the tables name, no route is still out.
        constexpr int furtherDays = 28;
        Duration last;
        const auto note = [&](Duration time) { last = time <= planningHorizon ? max(last, time) : last; };
        for (int row = 0; const Job& job : scenario.jobs) {
            note(job.release);
            note(scenario.firstDate ? sheets.customers->startOfDay(row++).value_or(Duration()) : Duration());
            for (const Visit& visit : {job.delivery, job.pickup.value_or(Visit())}) {
                note(visit.windows.empty() ? visit.window.earliest
                                           : std::ranges::max(visit.windows, {}, &TimeWindow::earliest).earliest);
            }
        }
        std::ranges::for_each(scenario.drivers, [&](const Driver& driver) { note(driver.shift.earliest); });
        lastNamedDay_ = static_cast<int>(last / wholeDay);
        days_ = allowsLayovers(scenario.tables) ? lastNamedDay_ + 1 + furtherDays : 0;
    }

    void openJob(int row, const std::vector<TimeWindow>& openingHours) const {
        Job& job = scenario_->jobs[row];
        if (scenario_->firstDate) {
            placeOnCalendar(row, job.delivery, "");
            if (job.pickup) {
                placeOnCalendar(row, *job.pickup, "pickup_");
            }
        }
        if (!openingHours.empty()) {
            narrow(job.delivery, openingHours, sheets_.customers->cell(row, "opening_hours"));
        }
    }

    /// One id on several dates becomes several, since a route may serve them all.
    void mergeDays() const {
        std::map<std::string, int> uses;
        for (const Job& job : scenario_->jobs) {
            ++uses[job.id];
        }
        for (Job& job : scenario_->jobs) {
            const std::string& date = scenario_->days[std::exchange(job.day, 0)];
            job.id += uses[job.id] > 1 && !date.empty() ? "@" + date : "";
        }
        const auto dates = static_cast<int>(std::ranges::count(scenario_->days, false, &std::string::empty));
        scenario_->days = {""};
        scenario_->dayStarts = {Duration()};
        // A driver who was there for each date may still go out on each.
        for (int row = 0; Driver & driver : scenario_->drivers) {
            const bool isOpen = sheets_.drivers->cell(row++, "max_trips").isBlank() && !driver.isOccasional();
            driver.maxTrips = isOpen ? std::max(1, dates) : driver.maxTrips;
        }
    }

    void openDepots() const {
        for (int row = 0; Depot & depot : scenario_->depots) {
            const bool isDaily = isUndated(*sheets_.depots, row++, "open", "close", depot.hours);
            depot.days = isDaily ? repeated({withinOneDay(std::exchange(depot.hours, {}))}) : depot.days;
        }
    }

    void openDriver(int row) const {
        Driver& driver = scenario_->drivers[row];
        Sheet& sheet = *sheets_.drivers;
        if (isUndated(sheet, row, "shift_start", "shift_end", driver.shift)) {
            repeatShift(sheet.cell(row, "shift_end"), driver);
        }
        keepToWorkingDays(sheet.cell(row, "days"), driver);
        const std::vector<TimeWindow> leaves =
            within(within({driver.shift}, driver.dailyShifts), driver.homeDepot && !scenario_->depots.empty()
                                                                   ? scenario_->depots[*driver.homeDepot].days
                                                                   : std::vector<TimeWindow>());
        driver.shift.earliest = leaves.empty() ? driver.shift.earliest : leaves.front().earliest;
    }

private:
    [[nodiscard]] static TimeWindow withinOneDay(TimeWindow window) {
        return {window.earliest, window.latest.isLimited() ? window.latest : wholeDay};
    }

    /// From 24:00 on, a time says which day it means.
    [[nodiscard]] static bool isUndated(Sheet& sheet, int row, const std::string& from, const std::string& until,
                                        TimeWindow window) {
        const std::optional<Duration> end = sheet.cell(row, until).timeOfDay();
        return window != TimeWindow() && !sheet.cell(row, from).date() && !sheet.cell(row, until).date() &&
               window.earliest < wholeDay && end.value_or(Duration()) <= wholeDay;
    }

    /// They rise, and lie apart.
    [[nodiscard]] std::vector<TimeWindow> repeated(const std::vector<TimeWindow>& hours) const {
        std::vector<TimeWindow> all;
        for (int day = 0; day < std::max(days_, 1); ++day) {
            for (const TimeWindow open : hours) {
                all.push_back(
                    {open.earliest + wholeDay * day, (days_ > 0 ? withinOneDay(open) : open).latest + wholeDay * day});
            }
        }
        return joinedWindows(std::move(all));
    }

    void narrow(Visit& visit, const std::vector<TimeWindow>& hours, const Cell& source) const {
        const bool wereDaily = visit.windows.empty() || !visit.daily.empty();
        visit.windows = within(repeated(hours), joinedWindows(visit.windows));
        if (days_ > 0 && wereDaily) {
            visit.daily = within(joinedWindows(hours), visit.daily);
        }
        if (visit.windows.empty()) {
            source.fail("None of the job's windows lies in these hours.", "Correct one or the other.");
        }
    }

    /// An end that is left open is that of the day. The several windows are on it already.
    static void keepToDay(Visit& visit, Duration day) {
        TimeWindow& window = visit.window;
        window.earliest =
            max(window.earliest, window.latest >= day && window.earliest == Duration() ? day : Duration());
        const Duration lastMinute = wholeDay * (std::floor(window.earliest / wholeDay) + 1) - Duration(1);
        window.latest = window.latest.isLimited() || !visit.windows.empty() ? window.latest : lastMinute;
        for (TimeWindow& open : visit.windows) {
            open.latest = open.latest.isLimited() ? open.latest : max(open.earliest, lastMinute);
        }
    }

    void placeOnCalendar(int row, Visit& visit, const std::string& prefix) const {
        Sheet& sheet = *sheets_.customers;
        if (const std::optional<Duration> day = sheet.startOfDay(row)) {
            if (prefix.empty()) {
                keepToDay(visit, *day);
            }
            return;
        }
        const Cell list = sheet.cell(row, prefix + "windows");
        if (!visit.windows.empty() &&
            std::ranges::all_of(visit.windows, [](TimeWindow open) { return open.earliest < wholeDay; })) {
            narrow(visit, std::exchange(visit.windows, {}), list);
        }
        if (isUndated(sheet, row, prefix + "earliest", prefix + "latest", visit.window)) {
            narrow(visit, {std::exchange(visit.window, {})}, list);
        }
    }

    /// Only under legal hours does the scheduler place layovers by the clock.
    void repeatShift(const Cell& end, Driver& driver) const {
        if (driver.dutyPay.overtimeFrom.isLimited()) {
            end.fail("Other times have dates, so this ends the work on every day. Overtime cannot count from that.",
                     "Give it a date, or clear max_overtime.");
        } else if (driver.hasLegalHours()) {
            driver.dailyShifts = repeated({driver.shift});
            driver.shift.latest = Duration::unlimited();
        } else if (driver.shift.latest.isLimited()) {
            end.fail("Other times have dates, so this ends the work on every day. That needs an hours_rule.",
                     fmt::format("Set one, or give the date by which the driver is to be back, as in {} {}.",
                                 dateText(scenario_->firstDate.value_or(std::chrono::sys_days()) +
                                          std::chrono::days(lastNamedDay_ + 1)),
                                 clockText(driver.shift.latest)));
        }
    }

    /// A route cannot skip a day, so it lies within one run of them.
    void keepToWorkingDays(const Cell& cell, Driver& driver) const {
        const std::vector<std::string> listed = cell.list();
        const auto works = [&](int day) {
            const Day date(dateText(scenario_->firstDate.value_or(std::chrono::sys_days()) + std::chrono::days(day)));
            return std::ranges::any_of(listed, [&](const std::string& item) { return Day(item).covers(date); });
        };
        const auto all = std::views::iota(0, days_);
        const auto first = std::ranges::find_if(all, works);
        driver.worksOn = {listed.empty() || first != all.end()};
        if (first == all.end()) {
            if (!listed.empty()) {
                cell.warn(fmt::format("No date falls on {}, so the driver gets no job.", inQuotes(cell.text())),
                          "Name dates or weekdays, separated by |, or clear the cell.");
            }
            return;
        }
        const auto end = std::ranges::find_if_not(first, all.end(), works);
        if (const auto again = std::ranges::find_if(end, all.end(), works);
            again != all.end() && *again <= lastNamedDay_) {
            cell.fail("A route with layovers cannot skip the days between these.",
                      "Give each run of days a row of its own, with its dates.");
        }
        driver.shift = {max(driver.shift.earliest, wholeDay * *first),
                        min(driver.shift.latest, end == all.end() ? Duration::unlimited() : wholeDay * *end)};
    }

    OpenSheets sheets_;
    Scenario* scenario_;
    int lastNamedDay_ = 0;
    int days_ = 0; ///< On which hours are repeated. None without layovers.
};

} // namespace

bool allowsLayovers(const TableSet& tables) {
    const auto given = fromWord<Layovers>(matchKey(settingText(tables, "layovers")));
    return given ? given == Layovers::Allowed : matchKey(settingText(tables, "model")) == wordFor(ModelKind::Longhaul);
}

std::optional<std::chrono::sys_days> firstDateOf(const TableSet& tables) {
    const Table* jobs = tables.find(TableKind::Customers);
    if (jobs == nullptr || !allowsLayovers(tables)) {
        return std::nullopt;
    }
    std::set<std::chrono::sys_days> dates;
    for (const TableKind kind : {TableKind::Depots, TableKind::Customers, TableKind::Drivers}) {
        addDatesOfTimes(tables, kind, dates);
    }
    // Under the paper's rule, each day is planned on its own, as the paper has it.
    const bool isByThePaper = findSettingRow(tables, "max_work").has_value();
    const std::optional<int> days = findColumn(TableKind::Customers, *jobs, "day");
    for (int row = 0; days && row < jobs->rowCount(); ++row) {
        const std::string_view day = trimmed(jobs->cell(row, *days));
        if (const auto date = parseDate(day); date && !isByThePaper) {
            dates.insert(*date);
        } else if (!day.empty()) {
            return std::nullopt;
        }
    }
    return dates.size() > (isByThePaper ? 1 : 0) ? std::optional(*dates.begin()) : std::nullopt;
}

void layOutDays(const OpenSheets& sheets, std::span<const std::vector<TimeWindow>> openingHours, Scenario& scenario) {
    const DayLayout layout(sheets, scenario);
    for (int row = 0; row < std::ssize(scenario.jobs); ++row) {
        layout.openJob(row, openingHours[row]);
    }
    if (scenario.firstDate && sheets.depots != nullptr) {
        layout.mergeDays();
        layout.openDepots();
        for (int row = 0; row < std::ssize(scenario.drivers); ++row) {
            layout.openDriver(row);
        }
    }
}

} // namespace routewright
