#include "domain/driver_names.h"
#include "io/text/day_patterns.h"
#include "io/text/days.h"
#include "rules/definition.h"

#include <map>

namespace routewright::rules {
namespace {

constexpr unsigned customerRows = bitOf(TableKind::Customers);

bool hasUsualDrivers(const Scenario& scenario) {
    return scenario.hasJob([](const Job& job) { return job.usual.driver.has_value(); });
}

bool mayChangeDays(const Scenario& scenario) {
    return scenario.hasJob([](const Job& job) { return job.recurrence && job.usual.isOtherDay; });
}

bool limitsUsualTimes(const Scenario& scenario) {
    return scenario.settings.consistency.spread.isLimited() &&
           scenario.hasJob([](const Job& job) { return job.usual.time.has_value(); });
}

// clang-format off
constexpr auto usualDriverColumns = std::to_array<ColumnInfo>({
    {"usual_driver", customerRows, Id, M::None, Limit, "the usual driver", "usual driver/vehicle; number name",
     "`Van #2`, or `Van` for any of that row. Each delivery by another costs the setting `driver_change_cost`.",
     ModelKind::Consistent},
});
constexpr auto usualDayColumns = std::to_array<ColumnInfo>({
    {"usual_days", customerRows, Anything, M::None, Record, "the usual days", "",
     "As in `Mon+Thu`. Each visit that the plan puts on another day costs the setting `day_change_cost`."},
});
constexpr auto usualTimeColumns = std::to_array<ColumnInfo>({
    {"usual_time", customerRows, TimeOfDay, M::Time, Limit, "the usual time", "usual time/arrival; time arrival stop delivery",
     "Counts as one more start of service under `max_arrival_spread`.", ModelKind::Consistent},
});

constexpr auto usualDriverSettings = std::to_array<SettingInfo>({
    {.key = "driver_change_cost", .title = "Cost of another driver", .help = "For each delivery by another than the usual one.",
     .blank = "No cost", .measure = Measure::Money,
     .read = [](const Cell& value, Settings& to) { to.driverChangeCost = value.amountOr(Cost()); },
     .isOffered = hasUsualDrivers},
});
constexpr auto usualDaySettings = std::to_array<SettingInfo>({
    {.key = "day_change_cost", .title = "Cost of another day", .help = "For each visit that is moved off the usual days.",
     .blank = "No cost", .measure = Measure::Money,
     .read = [](const Cell& value, Settings& to) { to.dayChangeCost = value.amountOr(Cost()); },
     .isOffered = mayChangeDays},
});
// clang-format on

void readUsualDrivers(const OpenSheets& sheets, Scenario& scenario) {
    const DriverNames names(scenario);
    for (int job = 0; sheets.customers->has("usual_driver") && job < std::ssize(scenario.jobs); ++job) {
        const Cell cell = sheets.customers->cell(scenario.rowOf(job), "usual_driver");
        if (const std::optional<DriverNames::Named> named = names.find(cell.text()); named && !cell.isBlank()) {
            scenario.jobs[job].usual.driver = {named->row, named->unit};
        } else if (!cell.isBlank() && job == scenario.rowOf(job)) {
            cell.fail(
                fmt::format("There is no driver {}.", inQuotes(cell.text())),
                fmt::format("Clear the cell, or use one of: {}. Add #2 for the second of a row.", names.examples()));
        }
    }
}

void noteUnpricedDrivers(const Scenario& scenario, Problems& problems) {
    const auto first = std::ranges::find_if(scenario.jobs, [](const Job& job) { return job.usual.driver.has_value(); });
    if (first != scenario.jobs.end() && isOutsideDispatch(scenario) &&
        !findSettingRow(scenario.tables, "driver_change_cost")) {
        problems.push_back(warningAt(scenario.tables, TableKind::Customers,
                                     static_cast<int>(first - scenario.jobs.begin()), "usual_driver",
                                     "Another driver costs nothing, so the usual one only breaks ties.",
                                     "Set driver_change_cost to what a delivery by the usual driver is worth."));
    }
}

void readUsualDays(const OpenSheets& sheets, Scenario& scenario) {
    for (int index = 0; sheets.customers->has("usual_days") && index < std::ssize(scenario.jobs); ++index) {
        Job& job = scenario.jobs[index];
        const DayLabels labels = daysOfPattern(sheets.customers->cell(scenario.rowOf(index), "usual_days").text());
        job.usual.days = joined(labels, "+");
        job.usual.isOtherDay =
            !labels.empty() && std::ranges::none_of(labels, [own = Day(scenario.days[job.day])](const auto& label) {
                return Day(label).covers(own);
            });
    }
}

void readUsualTime(const SheetRow& row, Job& job) {
    job.usual.time = row["usual_time"].timeOfDay();
}

/// The solver holds each of a customer's jobs to the usual times of all, though one that is left over does not count.
bool haveUsualTimesApart(const Scenario& scenario) {
    std::map<int, std::optional<Duration>> times;
    return limitsUsualTimes(scenario) && scenario.hasJob([&](const Job& job) {
        return times.emplace(job.customerKey(), job.usual.time).first->second != job.usual.time;
    });
}

/// The week's own proof knows no driver's name, so the days alone give the bound.
constexpr std::array usualDriverCaveats{Caveat{&consistency, Proof::Relaxed}};

} // namespace

constinit const Feature usualDrivers{.title = "usual drivers",
                                     .columns = usualDriverColumns,
                                     .settings = usualDriverSettings,
                                     .finishReading = readUsualDrivers,
                                     .isUsed =
                                         [](const Scenario& scenario) {
                                             return scenario.settings.driverChangeCost > Cost() &&
                                                    hasUsualDrivers(scenario);
                                         },
                                     .object = noteUnpricedDrivers,
                                     .checks = &checking::usualChecks,
                                     .proof = Proof::Exact,
                                     .caveats = usualDriverCaveats};

constinit const Feature usualDays{.title = "usual days",
                                  .columns = usualDayColumns,
                                  .settings = usualDaySettings,
                                  .finishReading = readUsualDays,
                                  .isUsed = [](const Scenario& scenario) {
                                      return scenario.settings.dayChangeCost > Cost() && mayChangeDays(scenario);
                                  }};

constinit const Feature usualTimes{.title = "usual_time",
                                   .columns = usualTimeColumns,
                                   .readJob = readUsualTime,
                                   .isUsed = limitsUsualTimes,
                                   .proof = Proof::Exact,
                                   .conflict = &layovers};

constinit const Feature conflictingTimes{.title = "several usual times for one customer",
                                         .isUsed = haveUsualTimesApart};

} // namespace routewright::rules
