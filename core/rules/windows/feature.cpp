#include "io/scenario/calendar.h"
#include "io/text/pairs.h"
#include "io/text/strings.h"
#include "rules/definition.h"

namespace routewright::rules {
namespace {

constexpr int mostWindows = 24;

// clang-format off
constexpr auto windowColumns = std::to_array<ColumnInfo>({
    {"windows", jobs, Anything, M::None, Limit, "several windows", "",
     "As in `8:00-12:00\\|14:00-17:00`. The visit starts in one of them, and within `earliest` and `latest` too."},
    {"pickup_windows", jobs, Anything, M::None, Limit, "several windows for the pickup", "",
     "The same for the pickup."},
    {"opening_hours", jobs, Anything, M::None, Limit, "opening hours on every day", "",
     "As `windows`, but on every day of a route that may have layovers.", ModelKind::Longhaul},
    {"next_earliest", jobs, TimeOfDay, M::Time, Layout, "the start of a further window", "",
     "A further window in two cells, or in one. The import joins it with the first."},
    {"next_latest", jobs, TimeOfDay, M::Time, Layout, "the end of a further window", "", ""},
    {"next_window", jobs, Window, M::None, Layout, "a further window", "", ""},
    {"closed_window", jobs, Anything, M::None, Layout, "a time at which it is closed", "",
     "As in `12:00-14:00`. The import makes `windows` of the times before and after."},
});

constexpr auto marginSettings = std::to_array<SettingInfo>({
    {.key = "window_margin", .title = "Safety margin", .help = "Minutes by which every window closes sooner.",
     .blank = "None", .measure = Measure::Time,
     .read = [](const Cell& value, Settings& to) { to.windowMargin = value.duration().value_or(Duration()); }},
});
// clang-format on

/// Bare figures are minutes, as in every other column, unless they are plainly clock times: 8-12, or 0800-1200.
std::vector<Halves> halvesOfWindows(std::string_view text, bool isPlanar) {
    std::vector<Halves> figures;
    bool areHours = true;
    bool hasLeadingZero = false;
    for (const std::string_view item : splitAtAny(text, "|")) {
        const std::vector<std::string_view> ends = splitAtAny(item, "-");
        for (const std::string_view end : ends) {
            const auto figure = parseNumber(end, DecimalMark::Point);
            if (ends.size() != 2 || !figure) {
                return windowsIn(text);
            }
            areHours = areHours && *figure <= 24;
            hasLeadingZero = hasLeadingZero || (end.size() == 4 && end.starts_with('0') && !end.contains('.'));
        }
        figures.emplace_back(ends.front(), ends.back());
    }
    return !isPlanar && (areHours || hasLeadingZero) ? windowsIn(text) : figures;
}

std::vector<TimeWindow> readWindows(Sheet& sheet, const Cell& cell, bool isPlanar) {
    if (cell.isBlank()) {
        return {};
    }
    std::vector<TimeWindow> open;
    for (const auto& [from, until] : halvesOfWindows(cell.text(), isPlanar)) {
        open.push_back(sheet.window(cell.part(from), cell.part(until)));
    }
    if (open.empty()) {
        cell.fail(fmt::format("{} is no list of windows.", inQuotes(cell.text())),
                  "Write it as 8:00-12:00|14:00-17:00.");
    } else if (std::ssize(open) > mostWindows) {
        cell.fail(fmt::format("There are more than {} windows.", mostWindows), "Join some, or leave some out.");
    }
    return open;
}

/// Also sorts the windows, and joins those that overlap.
void closeSooner(Visit& visit, Duration margin) {
    const auto narrowed = [&](TimeWindow open) {
        return TimeWindow{open.earliest, max(open.earliest, open.latest - margin)};
    };
    visit.window = narrowed(visit.window);
    visit.windows = joinedWindows(std::move(visit.windows));
    std::ranges::transform(visit.windows, visit.windows.begin(), narrowed);
}

void finishWindows(const OpenSheets& sheets, Scenario& scenario) {
    Sheet& sheet = *sheets.customers;
    std::vector<std::vector<TimeWindow>> openingHours;
    for (int row = 0; row < std::ssize(scenario.jobs); ++row) {
        Job& job = scenario.jobs[row];
        openingHours.push_back(readWindows(sheet, sheet.cell(row, "opening_hours"), scenario.planar));
        for (TimeWindow& open : openingHours.back()) {
            const Duration day = sheet.startOfDay(row).value_or(Duration());
            open = {positivePart(open.earliest - day), open.latest - day};
        }

        job.delivery.windows = readWindows(sheet, sheet.cell(row, "windows"), scenario.planar);
        if (const Cell cell = sheet.cell(row, "pickup_windows"); job.pickup) {
            job.pickup->windows = readWindows(sheet, cell, scenario.planar);
        } else if (!cell.isBlank()) {
            cell.warn("This is ignored, because the job has no pickup position.",
                      "Fill in the pickup position, or clear the cell.");
        }
    }
    layOutDays(sheets, openingHours, scenario);
    if (!scenario.firstDate) {
        moveWindowsIntoNightShifts(sheet, scenario);
    }
    for (Job& job : scenario.jobs) {
        closeSooner(job.delivery, scenario.settings.windowMargin);
        if (job.pickup) {
            closeSooner(*job.pickup, scenario.settings.windowMargin);
        }
    }
}

bool hasWindows(const Scenario& scenario) {
    return scenario.hasDriver([](const Driver& driver) { return !driver.dailyShifts.empty(); }) ||
           std::ranges::any_of(scenario.depots, [](const Depot& depot) { return !depot.days.empty(); }) ||
           scenario.hasJob([](const Job& job) {
               return !job.delivery.windows.empty() || (job.pickup && !job.pickup->windows.empty());
           });
}

} // namespace

constinit const Feature windows{.title = "several windows",
                                .columns = windowColumns,
                                .settings = marginSettings,
                                .finishReading = finishWindows,
                                .isUsed = hasWindows,
                                .checks = &checking::windowChecks,
                                .proof = Proof::Exact,
                                .caveats = narrowingCaveats,
                                .isKeptInDispatch = true};

} // namespace routewright::rules
