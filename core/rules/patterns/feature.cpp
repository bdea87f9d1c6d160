#include "io/import/limits.h"
#include "io/text/day_patterns.h"
#include "io/text/days.h"
#include "rules/definition.h"

#include <set>

namespace routewright::rules {
namespace {

// clang-format off
constexpr auto patternColumns = std::to_array<ColumnInfo>({
    {"visits", bitOf(TableKind::Customers), Anything, M::None, Limit, "the number of visits a week",
     "stop/frequency/delivery/service week | ?frequency; stop delivery service week frequency number count",
     "So many visits, as evenly spread as the days allow. The plan chooses among those in `day`, or else in the "
     "setting `days`.", ModelKind::Consistent},
    {"day_patterns", bitOf(TableKind::Customers), Anything, M::None, Limit, "the patterns of days to choose from",
     "day/stop/delivery/service/week pattern; stop delivery service week day",
     "In place of `day`: with `Mon+Thu\\|Tue+Fri`, a visit on every day of one pattern.", ModelKind::Consistent},
    {"pin_days", bitOf(TableKind::Customers), Anything, M::None, Record, "the days that are pinned", "",
     "Days that the chosen pattern must have, as in `Mon+Thu`."},
});

constexpr auto patternSettings = std::to_array<SettingInfo>({
    {.key = "days", .title = "Days for visits", .help = "Those that the plan chooses from, as in Mon-Sat.",
     .blank = "Mon-Fri", .read = [](const Cell& /*value*/, Settings& /*to*/) {},
     .isOffered = [](const Scenario& scenario) { return !scenario.recurrences.empty(); }},
});
// clang-format on

void refusePrices(const SheetRow& row, Job& job) {
    for (const std::string_view column : {"revenue", "carrier_cost"}) {
        if (job.recurrence && !row[column].isBlank()) {
            row[column].fail(fmt::format("A job cannot have both {} and {}.",
                                         row["day_patterns"].isBlank() ? "visits" : "day_patterns", column),
                             "Clear the cell, or give the job a row for each of its days.");
        }
    }
}

void readPinnedDays(const Cell& cell, const Scenario& scenario, Recurrence& recurrence) {
    std::set<int> days;
    for (const std::string& label : daysOfPattern(cell.text())) {
        const auto found =
            std::ranges::find(scenario.days, Day(label), [](const std::string& own) { return Day(own); });
        days.insert(static_cast<int>(found - scenario.days.begin()));
    }
    recurrence.pinnedDays.assign(days.begin(), days.end());
    if (std::ranges::none_of(recurrence.patterns, std::bind_front(&Recurrence::keepsPins, &recurrence))) {
        cell.fail(fmt::format("None of the job's patterns has {}.", inQuotes(cell.text())),
                  "Clear the cell, or allow those days.");
        recurrence.pinnedDays.clear();
    }
}

void addJobsOf(int row, Recurrence& recurrence, Scenario& scenario) {
    const auto all = recurrence.patterns | std::views::join;
    recurrence.jobs = {row};
    for (const int day : std::set(all.begin(), all.end()) | std::views::drop(1)) {
        recurrence.jobs.push_back(static_cast<int>(scenario.jobs.size()));
        scenario.jobs.emplace_back(Job(scenario.jobs[row])).day = day;
        ++scenario.furtherJobs;
    }
}

/// Each day that a row may be visited on gets a copy of its job.
void addFurtherJobs(const OpenSheets& sheets, Scenario& scenario) {
    for (int row = 0; row < std::ssize(scenario.listedJobs()); ++row) {
        const Cell pinned = sheets.customers->cell(row, "pin_days");
        const std::optional<int> index = scenario.jobs[row].recurrence;
        if (!index) {
            if (!pinned.isBlank()) {
                pinned.warn("This is ignored, because the job's day is fixed.", "Clear the cell.");
            }
            continue;
        }
        const char* column = sheets.customers->cell(row, "day_patterns").isBlank() ? "visits" : "day_patterns";
        if (scenario.firstDate) {
            sheets.customers->cell(row, column)
                .fail("A plan cannot have both day_patterns and layovers.", "Clear the cell, or do without layovers.");
        } else if (std::ssize(scenario.jobs) <= mostJobs) {
            readPinnedDays(pinned, scenario, scenario.recurrences[*index]);
            addJobsOf(row, scenario.recurrences[*index], scenario);
            if (std::ssize(scenario.jobs) > mostJobs) {
                sheets.customers->cell(row, column)
                    .fail(fmt::format("With one for each day to choose from, there are more than {} jobs.", mostJobs),
                          "Plan fewer customers at once, or give them fewer days.");
            }
            continue;
        }
        scenario.jobs[row].recurrence.reset();
    }
}

} // namespace

constinit const Feature patterns{.title = "day_patterns or visits",
                                 .columns = patternColumns,
                                 .settings = patternSettings,
                                 .readJob = refusePrices,
                                 .finishReading = addFurtherJobs,
                                 .isUsed = [](const Scenario& scenario) { return !scenario.recurrences.empty(); },
                                 .checks = &checking::patternChecks,
                                 .conflict = &layovers};

} // namespace routewright::rules
