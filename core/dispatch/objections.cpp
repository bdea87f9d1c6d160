
#include "dispatch/dispatch.h"
#include "dispatch/wave_orders.h"
#include "domain/headings.h"
#include "domain/load_columns.h"
#include "domain/problems.h"
#include "domain/settings_table.h"
#include "domain/waves.h"
#include "domain/wording.h"
#include "travel/travel.h"

#include <fmt/core.h>

#include <map>

namespace routewright::dispatch {
namespace {

/// A rider's wait at a door that is worth a warning.
constexpr Duration longWait(30);

void objectToCollections(const Scenario& scenario, Problems& problems) {
    for (int kind = 0; kind < scenario.loadKindCount(); ++kind) {
        refuseRows(
            scenario.tables, TableKind::Customers, collectColumnOf(scenario, kind),
            [&](int row) { return scenario.jobs[row].collectOf(kind) > Load(); },
            "The dispatch model cannot keep room for what a rider collects.",
            "Clear the cell, or choose the standard model.", problems);
    }
}

void objectToOneWayTrips(const Scenario& scenario, Problems& problems) {
    for (int row = 0; row < std::ssize(scenario.drivers); ++row) {
        if (const Driver& driver = scenario.drivers[row]; driver.count > 0 && driver.homeDepot && !driver.endPlace) {
            problems.push_back(errorAt(scenario.tables, TableKind::Drivers, row, "returns",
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

void warnOfUnusedColumns(const Scenario& scenario, TableKind kind, std::initializer_list<std::string_view> unused,
                         const std::string& why, Problems& problems) {
    const Table& table = *scenario.tables.find(kind);
    const std::vector<const ColumnInfo*> roles = rolesOf(kind, table);
    for (int column = 0; column < table.columnCount(); ++column) {
        const ColumnInfo* info = roles[column];
        if (info != nullptr && std::ranges::contains(unused, info->name) && table.isFilled(column)) {
            problems.push_back({Severity::Warning, table.file(), table.headerNumber(), table.header()[column],
                                "The dispatch model does not use this column.", why});
        }
    }
}

void warnOfLongWaits(const Scenario& scenario, Problems& problems) {
    const WaveRules& rules = scenario.settings.waves;
    const auto waitFor = [&](const Job& job) {
        const Leg ride = legBetween(scenario, {}, scenario.depots.front().place, job.delivery.place).value_or(Leg());
        return job.delivery.window.earliest - ownDepartureOf(rules, job) - ride.duration;
    };
    const auto isLong = [&](const Job& job) {
        return waitFor(job) > longWait && job.delivery.window.earliest <= latestStartOf(rules, job);
    };
    const auto first = std::ranges::find_if(scenario.jobs, isLong);
    if (first != scenario.jobs.end() && scenario.settings.waiting == Waiting::Allowed) {
        problems.push_back(warningAt(
            scenario.tables, TableKind::Customers, static_cast<int>(first - scenario.jobs.begin()), "earliest",
            fmt::format("A rider who leaves with this order's wave waits {} at the door. Waits of over {}: {} in all.",
                        durationText(waitFor(*first)), durationText(longWait),
                        std::ranges::count_if(scenario.jobs, isLong)),
            "To keep such orders at the depot until their time, give them a later ordered_at, or the riders a "
            "max_duration."));
    }
}

void warnOfWhatIsUnused(const Scenario& scenario, Problems& problems) {
    warnOfUnusedColumns(scenario, TableKind::Customers, {"revenue", "required", "carrier_cost"},
                        "Every order is required, and goes by rider.", problems);
    warnOfUnusedColumns(scenario, TableKind::Drivers,
                        {"fixed_cost", "cost_per_distance", "cost_per_hour", "cost_per_stop"},
                        "Its cost is the orders' minutes.", problems);
    if (findSettingRow(scenario.tables, "late_cost_per_hour")) {
        problems.push_back(settingProblem(scenario.tables, "late_cost_per_hour",
                                          "The dispatch model does not use late_cost_per_hour.",
                                          "No order is late, at any price."));
        problems.back().severity = Severity::Warning;
    }
    if (scenario.hasMatrix() && !scenario.history.empty()) {
        problems.push_back(
            {.severity = Severity::Note,
             .file = scenario.tables.find(TableKind::History)->file(),
             .message = "Past orders are timed by speed and detour_factor, not by the matrix or the roads.",
             .remedy = "Set the two so that they come near the real times."});
    }
}

} // namespace

Problems objections(const Scenario& scenario) {
    Problems problems;
    if (scenario.depots.size() > 1) {
        const Table& table = *scenario.tables.find(TableKind::Depots);
        problems.push_back({Severity::Error, table.file(), table.rowNumber(1), "", "The dispatch model has one depot.",
                            "Make a scenario for each depot, or choose another model."});
    }
    if (scenario.settings.departure == Departure::ShiftStart) {
        problems.push_back(settingProblem(scenario.tables, "departure",
                                          "In the dispatch model, riders leave with the waves.", "Set it to free."));
    }
    objectToCollections(scenario, problems);
    objectToOneWayTrips(scenario, problems);
    objectToLargeWaves(scenario, problems);
    if (!hasErrors(problems)) {
        warnOfLongWaits(scenario, problems);
        warnOfWhatIsUnused(scenario, problems);
    }
    return problems;
}

} // namespace routewright::dispatch
