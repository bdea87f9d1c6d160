#include "models/dispatch/live.h"

#include "domain/headings.h"
#include "domain/scenario_index.h"
#include "domain/wording.h"
#include "io/import/tidying.h"

#include <fmt/core.h>

#include <map>

namespace routewright::dispatch {
namespace {

Table withReturns(const Table& drivers, const Returns& returns) {
    const int column = findColumn(TableKind::Drivers, drivers, "back_at").value_or(drivers.columnCount());
    std::vector<std::string> header = drivers.header();
    header.resize(std::max(drivers.columnCount(), column + 1), "back_at");
    Table table = emptyLike(drivers, header);
    for (int row = 0; row < drivers.rowCount(); ++row) {
        std::vector<std::string> cells(drivers.row(row).begin(), drivers.row(row).end());
        cells.resize(header.size());
        cells[column] = returnsText(returns[row]);
        table.addRow(std::move(cells), drivers.rowNumber(row));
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
    const auto textOf = [](Duration time) {
        const long long seconds = std::llround(std::ceil((time.value * 60) - 1e-5));
        return fmt::format("{}:{:02}{}", seconds / 3600, seconds / 60 % 60,
                           seconds % 60 == 0 ? "" : fmt::format(":{:02}", seconds % 60));
    };
    return joined(times | std::views::transform(textOf), "|");
}

TableSet tablesOfWave(const Scenario& scenario, const LiveWave& wave, const Returns& returns) {
    const Table& all = *scenario.tables.find(TableKind::Customers);
    Table orders = emptyLike(all, all.header());
    for (int row = 0; row < all.rowCount(); ++row) {
        if (const Job& job = scenario.jobs[row];
            job.day == wave.day && scenario.settings.waves.waveOf(job.orderedAt) == wave.number) {
            orders.addRow({all.row(row).begin(), all.row(row).end()}, all.rowNumber(row));
        }
    }
    TableSet tables = scenario.tables;
    tables.put(TableKind::Customers, std::move(orders));
    tables.put(TableKind::Drivers, withReturns(*scenario.tables.find(TableKind::Drivers), returns));
    return tables;
}

} // namespace routewright::dispatch
