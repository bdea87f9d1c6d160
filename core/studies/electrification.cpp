#include "studies/electrification.h"

#include "io/table_editor.h"

#include <map>
#include <ranges>
#include <utility>

namespace routewright::studies {
namespace {

TableSet withCounts(const Scenario& scenario, std::span<const long long> counts) {
    TableEditor drivers(scenario.tables, TableKind::Drivers);
    for (int row = 0; row < drivers.table().rowCount(); ++row) {
        drivers.set(row, "count", std::to_string(counts[row]));
        drivers.set(row, "absent_units", "");
    }
    return std::move(drivers).finish();
}

} // namespace

TableSet withElectricShare(const Scenario& scenario, double share) {
    std::vector<long long> counts;
    // Rounded as a running sum, so that half of many single trucks are not all of them.
    double replaced = 0;
    for (const Driver& driver : scenario.drivers) {
        const int diesels = driver.isElectric() ? 0 : driver.presentCount();
        const double before = std::exchange(replaced, replaced + (share * diesels));
        counts.push_back(diesels - (std::llround(replaced) - std::llround(before)));
    }
    long long left = std::llround(replaced);
    auto rows = std::ranges::count_if(scenario.drivers, &Driver::isElectric);
    for (auto [driver, count] : std::views::zip(scenario.drivers, counts)) {
        if (driver.isElectric()) {
            count = (left + rows - 1) / rows;
            left -= count;
            --rows;
        }
    }
    return withCounts(scenario, counts);
}

TableSet withDieselsOf(const Scenario& scenario, const Plan& plan) {
    std::map<std::pair<std::string, std::string>, long long> routes;
    std::map<std::string, long long> mostOnADay;
    for (const Route& route : plan.routes) {
        mostOnADay[route.driver] = std::max(mostOnADay[route.driver], ++routes[{route.driver, route.day}]);
    }
    std::vector<long long> counts;
    for (const Driver& driver : scenario.drivers) {
        counts.push_back(driver.isElectric() ? driver.count : mostOnADay[driver.id]);
    }
    return withCounts(scenario, counts);
}

} // namespace routewright::studies
