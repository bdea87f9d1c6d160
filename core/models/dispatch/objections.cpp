#include "models/objections.h"

#include "domain/headings.h"
#include "domain/settings_table.h"
#include "domain/wording.h"
#include "models/dispatch/dispatch.h"

#include <fmt/core.h>

#include <map>

namespace routewright::dispatch {
namespace {

/// 72 MB of minutes between them.
constexpr int mostOrdersInAWave = 3000;

void objectToOneWayTrips(const Scenario& scenario, Problems& problems) {
    for (int row = 0; row < std::ssize(scenario.drivers); ++row) {
        if (const Driver& driver = scenario.drivers[row]; driver.count > 0 && driver.homeDepot && !driver.endPlace) {
            problems.push_back(driverProblem(scenario, row, "returns",
                                             "In the dispatch model, every rider comes back for the next wave.",
                                             "Clear the cell."));
        }
    }
}

void objectToLargeWaves(const Scenario& scenario, Problems& problems) {
    const WaveRules& rules = scenario.settings.waves;
    std::map<std::pair<int, int>, int> today;
    std::map<std::pair<int, int>, int> past;
    for (const Job& job : scenario.jobs) {
        ++today[{job.day, rules.waveOf(job.orderedAt)}];
    }
    for (int day = 0; day < std::ssize(scenario.history); ++day) {
        for (const PastOrder& order : scenario.history[day]) {
            ++past[{day, rules.waveOf(order.orderedAt)}];
        }
    }
    for (const auto& [kind, counts] : {std::pair{TableKind::Customers, &today}, {TableKind::History, &past}}) {
        const auto largest = std::ranges::max_element(*counts, {}, [](const auto& wave) { return wave.second; });
        if (largest != counts->end() && largest->second > mostOrdersInAWave) {
            problems.push_back({.file = scenario.tables.find(kind)->file(),
                                .column = "ordered_at",
                                .message = fmt::format("The wave at {} has {} orders, and the limit is {}.",
                                                       clockText(rules.timeOf(largest->first.second)), largest->second,
                                                       mostOrdersInAWave),
                                .remedy = "Fill in ordered_at and day, or set an earlier first_wave or a shorter "
                                          "wave_interval."});
        }
    }
}

void warnOfUnusedColumns(const Scenario& scenario, TableKind kind, std::initializer_list<std::string_view> used,
                         Problems& problems) {
    const Table& table = *scenario.tables.find(kind);
    const std::vector<ColumnRole> roles = rolesOf(kind, table);
    for (int column = 0; column < table.columnCount(); ++column) {
        const ColumnInfo* info = roles[column].info;
        if (info != nullptr && !info->onlyIn && !std::ranges::contains(used, info->name) && isFilled(table, column)) {
            problems.push_back({Severity::Warning, table.file(), table.headerNumber(), table.header()[column],
                                "The dispatch model does not use this column.", "It is for the other models."});
        }
    }
}

void warnOfWhatIsUnused(const Scenario& scenario, Problems& problems) {
    warnOfUnusedColumns(
        scenario, TableKind::Customers,
        {"id", "name", "lat", "lon", "x", "y", "day", "demand", "service", "pin_driver", "pin_position", "pin_closed"},
        problems);
    warnOfUnusedColumns(scenario, TableKind::Drivers,
                        {"id", "count", "absent_units", "depot", "end_depot", "returns", "capacity", "shift_start",
                         "shift_end", "max_duration", "days"},
                        problems);
    if (scenario.settings.lateCost) {
        problems.push_back(settingProblem(scenario.tables, "late_cost_per_hour",
                                          "The dispatch model does not use late_cost_per_hour.",
                                          "Its limit is max_delivery_time."));
        problems.back().severity = Severity::Warning;
    }
    if (scenario.matrix && !scenario.history.empty()) {
        problems.push_back(
            {.severity = Severity::Note,
             .file = scenario.tables.find(TableKind::History)->file(),
             .message = "Past orders are timed by speed and detour_factor, not by the matrix or the roads.",
             .remedy = "Set the two so that they come near the real times."});
    }
}

} // namespace

Problems objections(const Scenario& scenario) {
    Problems problems = objectionsToLongHauls(scenario);
    std::ranges::move(objectionsToOccasionalDrivers(scenario), std::back_inserter(problems));
    if (scenario.depots.size() > 1) {
        const Table& table = *scenario.tables.find(TableKind::Depots);
        problems.push_back({Severity::Error, table.file(), table.rowNumber(1), "", "The dispatch model has one depot.",
                            "Make a scenario for each depot, or choose another model."});
    }
    if (scenario.settings.departure == Departure::ShiftStart) {
        problems.push_back(settingProblem(scenario.tables, "departure",
                                          "In the dispatch model, riders leave with the waves.", "Set it to free."));
    }
    objectToOneWayTrips(scenario, problems);
    objectToLargeWaves(scenario, problems);
    if (!hasErrors(problems)) {
        warnOfWhatIsUnused(scenario, problems);
    }
    return problems;
}

} // namespace routewright::dispatch
