#include "studies/thinning.h"

#include "domain/wording.h"
#include "io/table_editor.h"
#include "io/text/checksum.h"
#include "io/text/days.h"
#include "search/keys.h"
#include "travel/travel.h"

#include <numeric>

namespace routewright::studies {
namespace {

/// The indices in an order that looks random, and follows from the ids and the salt alone.
template <class Site>
std::vector<int> drawn(const std::vector<Site>& sites, const std::string& salt) {
    std::vector<std::uint64_t> lots;
    for (const Site& site : sites) {
        lots.push_back(search::scatter(std::stoull(checksumOf(salt + site.id), nullptr, 16)));
    }
    std::vector<int> order(sites.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, {}, [&](int index) { return lots[index]; });
    return order;
}

std::string idsOf(const Scenario& scenario, const std::set<int>& depots) {
    return joined(depots | std::views::transform([&](int depot) { return scenario.depots[depot].id; }), "|");
}

} // namespace

TableSet withDepots(const Scenario& scenario, int count) {
    const auto positionOf = [&](int depot) { return scenario.places[scenario.depots[depot].place].position; };
    const auto heirOf = [&](int depot) {
        return depot < count
                   ? depot
                   : std::ranges::min(
                         std::views::iota(0, count), {},
                         [&](int kept) { return straightDistance(scenario, positionOf(depot), positionOf(kept)); });
    };
    TableEditor depots(scenario.tables, TableKind::Depots);
    const auto closed = std::views::iota(count, static_cast<int>(scenario.depots.size()));
    depots.removeRows({closed.begin(), closed.end()});
    TableEditor drivers(std::move(depots).finish(), TableKind::Drivers);
    for (int row = 0; row < drivers.table().rowCount(); ++row) {
        const Driver& driver = scenario.drivers[row];
        for (const auto& [column, depot] : {std::pair{"depot", driver.homeDepot}, {"end_depot", driver.endDepot}}) {
            if (!drivers.text(row, column).empty()) {
                drivers.set(row, column, depot ? scenario.depots[heirOf(*depot)].id : "");
            }
        }
    }
    TableEditor customers(std::move(drivers).finish(), TableKind::Customers);
    for (int row = 0; row < std::ssize(scenario.listedJobs()); ++row) {
        const auto heirs = scenario.jobs[row].depots | std::views::transform(heirOf);
        customers.set(row, "depots", idsOf(scenario, {heirs.begin(), heirs.end()}));
    }
    return std::move(customers).finish();
}

TableSet withStockAt(const Scenario& scenario, int count) {
    TableEditor customers(scenario.tables, TableKind::Customers);
    for (int row = 0; row < std::ssize(scenario.listedJobs()); ++row) {
        if (const Job& job = scenario.jobs[row]; !job.pickup) {
            const std::vector<int> order = drawn(scenario.depots, job.id);
            customers.set(row, "depots", idsOf(scenario, {order.begin(), order.begin() + count}));
        }
    }
    return std::move(customers).finish();
}

TableSet withRechargers(const Scenario& scenario, int count) {
    if (count == std::ssize(scenario.rechargers)) {
        return scenario.tables;
    }
    TableEditor rechargers(scenario.tables, TableKind::Rechargers);
    const std::vector<int> order = drawn(scenario.rechargers, "");
    rechargers.removeRows({order.begin() + count, order.end()});
    return std::move(rechargers).finish();
}

TableSet withHistory(const Scenario& scenario, int days) {
    if (days == std::ssize(scenario.history)) {
        return scenario.tables;
    }
    TableEditor history(scenario.tables, TableKind::History);
    std::map<Day, std::vector<int>> rowsByDay;
    for (int row = 0; row < history.table().rowCount(); ++row) {
        rowsByDay[Day(history.text(row, "day"))].push_back(row);
    }
    std::set<int> early;
    for (const std::vector<int>& rows : rowsByDay | std::views::values | std::views::reverse | std::views::drop(days)) {
        early.insert(rows.begin(), rows.end());
    }
    history.removeRows(early);
    return std::move(history).finish();
}

} // namespace routewright::studies
