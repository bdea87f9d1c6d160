#include "dispatch/live.h"

#include "check/audit.h"
#include "domain/headings.h"
#include "domain/scenario_index.h"
#include "domain/waves.h"
#include "domain/wording.h"
#include "io/table_editor.h"

#include <fmt/core.h>

#include <map>

namespace routewright::dispatch {
namespace {

constexpr std::string_view postponedMark = "Postponed:";

Table withReturns(const Table& drivers, const Returns& returns) {
    Table table = drivers;
    const std::optional<int> known = findColumn(TableKind::Drivers, table, "back_at");
    const int column = known ? *known : table.addColumn("back_at", "back_at");
    for (int row = 0; row < table.rowCount(); ++row) {
        table.setCell(row, column, returnsText(returns[row]));
    }
    return table;
}

} // namespace

std::vector<LiveWave> liveWavesOf(const Scenario& scenario) {
    std::map<std::pair<int, int>, int> counts;
    for (const Job& job : scenario.jobs) {
        ++counts[{job.day, scenario.settings.waves.waveOf(job.orderedAt)}];
    }
    std::vector<LiveWave> waves;
    for (const auto& [wave, orders] : counts) {
        waves.push_back({wave.first, wave.second, orders});
    }
    return waves;
}

Returns returnsOf(const Scenario& scenario) {
    Returns returns;
    for (const Driver& driver : scenario.drivers) {
        if (!driver.isThirdParty) {
            returns.push_back(driver.backAt);
        }
    }
    return returns;
}

Returns returnsAfter(const Scenario& scenario, const Plan& plan) {
    const ScenarioIndex ids(scenario);
    Returns returns = returnsOf(scenario);
    for (const Route& route : plan.routes) {
        if (const int row = ids.driver(route.driver).value_or(0); row < std::ssize(returns)) {
            std::vector<Duration>& times = returns[row];
            times.resize(std::max<size_t>(times.size(), route.unit));
            times[route.unit - 1] = max(times[route.unit - 1], Duration(route.events.back().end));
        }
    }
    return returns;
}

std::string returnsText(std::span<const Duration> times) {
    const auto textOf = [](Duration time) { return clockOfSeconds(std::llround(std::ceil((time.value * 60) - 1e-5))); };
    return joined(times | std::views::transform(textOf), "|");
}

bool mayWaitFor(const Scenario& scenario, const Job& job, const LiveWave& wave) {
    const WaveRules& rules = scenario.settings.waves;
    return job.day == wave.day && rules.waveOf(job.orderedAt) < wave.number && rules.postponing != Postponing::Never;
}

TableSet tablesOfWave(const Scenario& scenario, const LiveWave& wave, const Returns& returns,
                      const std::set<std::string>& waiting) {
    const WaveRules& rules = scenario.settings.waves;
    const Table& all = *scenario.tables.find(TableKind::Customers);
    Table orders = all.withoutRows();
    bool isAnyWaiting = false;
    for (int row = 0; row < all.rowCount(); ++row) {
        const Job& job = scenario.jobs[row];
        const bool isWaiting = waiting.contains(job.id) && mayWaitFor(scenario, job, wave);
        if (isWaiting || (job.day == wave.day && rules.waveOf(job.orderedAt) == wave.number)) {
            orders.addRow({all.row(row).begin(), all.row(row).end()}, all.rowNumber(row));
        }
        isAnyWaiting = isAnyWaiting || isWaiting;
    }
    TableSet tables = scenario.tables;
    tables.put(TableKind::Customers, std::move(orders));
    tables.put(TableKind::Drivers, withReturns(*scenario.tables.find(TableKind::Drivers), returns));
    const TimeWindow hours = scenario.depots.front().hours;
    const Duration opens = min(rules.departureOf(wave.number), hours.latest);
    if (!isAnyWaiting || hours.earliest >= opens) {
        return tables;
    }
    TableEditor depots(tables, TableKind::Depots);
    depots.set(0, "open", clockOfSeconds(std::llround(std::floor((opens.value * 60) + 1e-5))));
    if (hours.latest.isLimited()) {
        // A closing time after midnight is read as such only beside the opening time that it was written with.
        depots.set(0, "close", returnsText({&hours.latest, 1}));
    }
    return std::move(depots).finish();
}

Plan upToWave(const Scenario& scenario, Plan plan, int number) {
    const auto isNow = [&](const Route& route) {
        return waveLeavingAt(scenario.settings.waves, Duration(route.events.front().start)) <= number;
    };
    const auto later = std::ranges::stable_partition(plan.routes, isNow);
    if (later.empty()) {
        return plan;
    }
    for (const Route& route : later) {
        for (const Event& event : route.events) {
            if (event.kind == EventKind::Deliver) {
                plan.unserved.push_back(
                    {.id = event.at,
                     .day = route.day,
                     .cause = Cause::CrowdedOut,
                     .reason = fmt::format("{} no rider can take it now, and one could at {}.", postponedMark,
                                           clockText(Duration(route.events.front().start))),
                     .remedy = "Keep it waiting for the next wave."});
            }
        }
    }
    plan.routes.erase(later.begin(), later.end());
    plan.status = Status::Partial;
    plan.objective = auditPlan(scenario, plan).costs.objective().value;
    if (std::exchange(plan.bound, std::nullopt)) {
        plan.boundNote.clear();
    }
    return plan;
}

std::set<std::string> postponedIn(const Plan& plan) {
    std::set<std::string> ids;
    for (const Leftover& leftover : plan.unserved) {
        if (leftover.reason.starts_with(postponedMark)) {
            ids.insert(leftover.id);
        }
    }
    return ids;
}

} // namespace routewright::dispatch
