#include "api/load_tables.h"
#include "io/table_editor.h"
#include "tests/support/dice.h"

#include <array>

namespace routewright::testing {

std::shared_ptr<const Scenario> withRandomTraffic(const Scenario& scenario, unsigned seed, int longestPeriod) {
    Dice dice(seed + 31'313, Shape::Spread);
    const std::array<std::string, 2> zones{"", "centre"};
    Table traffic("traffic.csv", {"from_time", "speed_factor", "zone"});
    for (const std::string& zone : zones) {
        for (int time = 0, left = dice.between(2, 8); left > 0; --left, time += dice.between(1, longestPeriod)) {
            traffic.addRow({std::to_string(time), dice.number(50, 150) + "%", zone});
        }
    }
    TableEditor customers(scenario.tables, TableKind::Customers);
    for (int row = 0; row < customers.table().rowCount(); ++row) {
        customers.set(row, "zone", zones.at(static_cast<size_t>(customers.text(row, "id").back()) % 2));
    }
    TableSet tables = std::move(customers).finish();
    tables.put(TableKind::Traffic, std::move(traffic));
    return loadTables(tables).scenario;
}

} // namespace routewright::testing
