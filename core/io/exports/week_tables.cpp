#include "io/exports/week_tables.h"

#include "check/week_figures.h"
#include "domain/names.h"
#include "domain/wording.h"
#include "io/exports/export_cells.h"

#include <algorithm>
#include <cmath>
#include <map>

namespace routewright {
namespace {

/// One line of a driver's master schedule.
struct StandingCall {
    int job = 0;
    std::map<int, double> startsByDay;

    [[nodiscard]] double meanStart() const {
        return std::ranges::fold_left(startsByDay | std::views::values, 0.0, std::plus()) /
               static_cast<double>(startsByDay.size());
    }
};

/// A customer has one line, and another for a pickup, or for a second visit on a day.
std::vector<std::pair<EventKind, StandingCall>> standingCallsOf(const Scenario& scenario, const Plan& plan,
                                                                const Audit& audit, const DriverWeek& driver) {
    std::map<std::tuple<int, EventKind, int>, StandingCall> calls;
    for (const int route : driver.routes) {
        const RouteFigures& figures = audit.routes[route];
        for (const auto [event, own] : std::views::zip(plan.routes[route].events, figures.events)) {
            for (int nth = 0; own.job; ++nth) {
                const std::tuple key(scenario.jobs[*own.job].customerKey(), event.kind, nth);
                if (calls.try_emplace(key, *own.job)
                        .first->second.startsByDay.emplace(figures.day, event.start)
                        .second) {
                    break;
                }
            }
        }
    }
    std::vector<std::pair<EventKind, StandingCall>> ordered;
    for (const auto& [key, call] : calls) {
        ordered.emplace_back(std::get<EventKind>(key), call);
    }
    std::ranges::stable_sort(ordered, {}, [](const auto& entry) { return entry.second.meanStart(); });
    return ordered;
}

} // namespace

Table consistencyTable(const Scenario& scenario, const Plan& /*plan*/, const Audit& audit) {
    Cells header{"kind",           "id",      "unit", "name",          "days",         "earliest", "latest",
                 "arrival_spread", "drivers", "legs", "distinct_legs", "route_novelty"};
    const OwnColumns customers(scenario, TableKind::Customers, header);
    const OwnColumns drivers(scenario, TableKind::Drivers, header);
    Table table("consistency.csv", std::move(header));
    for (const CustomerWeek& week : audit.consistency.customers) {
        const int row = week.calls.front().job;
        Cells cells{"customer",
                    scenario.jobs[row].id,
                    "",
                    scenario.jobs[row].name,
                    std::to_string(week.calls.size()),
                    timeCell(scenario, week.earliest.value),
                    timeCell(scenario, week.latest.value),
                    numberText(week.spread().value, 3),
                    std::to_string(week.drivers),
                    "",
                    "",
                    ""};
        customers.append(cells, row);
        drivers.append(cells, std::nullopt);
        table.addRow(std::move(cells));
    }
    for (const DriverWeek& week : audit.consistency.drivers) {
        Cells cells{"driver",
                    scenario.drivers[week.row].id,
                    std::to_string(week.unit),
                    "",
                    std::to_string(week.routes.size()),
                    "",
                    "",
                    "",
                    "",
                    std::to_string(week.legs),
                    std::to_string(week.distinctLegs),
                    numberText(week.novelty(), 4)};
        customers.append(cells, std::nullopt);
        drivers.append(cells, week.row);
        table.addRow(std::move(cells));
    }
    return table;
}

Table masterScheduleTable(const Scenario& scenario, const Plan& plan, const Audit& audit) {
    Cells header{"driver", "unit", "master_sequence", "kind", "id", "name"};
    for (const std::string& day : scenario.days) {
        header.push_back(day.empty() || std::ranges::contains(header, day) ? "day_" + day : day);
    }
    const OwnColumns customers(scenario, TableKind::Customers, header);
    Table table("master_schedule.csv", std::move(header));
    for (const DriverWeek& driver : audit.consistency.drivers) {
        for (int sequence = 0; const auto& [kind, call] : standingCallsOf(scenario, plan, audit, driver)) {
            const Job& job = scenario.jobs[call.job];
            Cells cells{scenario.drivers[driver.row].id,
                        std::to_string(driver.unit),
                        std::to_string(++sequence),
                        std::string(wordFor(kind)),
                        job.id,
                        job.name};
            for (int day = 0; day < std::ssize(scenario.days); ++day) {
                const auto start = call.startsByDay.find(day);
                cells.push_back(start != call.startsByDay.end() ? clockCell(std::round(start->second)) : "");
            }
            customers.append(cells, call.job);
            table.addRow(std::move(cells));
        }
    }
    return table;
}

Table promisesTable(const Scenario& scenario, const Plan& /*plan*/, const Audit& audit) {
    Cells header{"id", "name", "days", "driver", "promised_from", "promised_until"};
    const OwnColumns customers(scenario, TableKind::Customers, header);
    Table table("promises.csv", std::move(header));
    for (const CustomerWeek& week : audit.consistency.customers) {
        const int job = week.calls.front().job;
        const TimeWindow promise = promiseFor(scenario, week);
        Cells cells{scenario.jobs[job].id,
                    scenario.jobs[job].name,
                    patternText(scenario, daysOf(week, audit)),
                    driversText(scenario, week, audit),
                    clockCell(promise.earliest.value),
                    clockCell(promise.latest.value)};
        customers.append(cells, job);
        table.addRow(std::move(cells));
    }
    return table;
}

Table changesTable(const Scenario& scenario, const Plan& plan, const Audit& audit) {
    Cells header{"id", "name", "change", "usual", "planned"};
    const OwnColumns customers(scenario, TableKind::Customers, header);
    Table table("changes.csv", std::move(header));
    for (const auto& [job, change] : changesOf(scenario, plan, audit)) {
        Cells cells{change.id, scenario.jobs[job].name, std::string(wordFor(change.kind)), change.usual,
                    change.planned};
        customers.append(cells, job);
        table.addRow(std::move(cells));
    }
    return table;
}

} // namespace routewright
