#include "api/load_tables.h"
#include "check/audit.h"
#include "domain/settings_table.h"
#include "io/table_editor.h"
#include "tests/support/dice.h"

#include <array>
#include <map>
#include <set>

namespace routewright::testing {

std::shared_ptr<const Scenario> withRandomPatterns(const Scenario& scenario, unsigned seed) {
    constexpr std::array choices{"1|2|3", "1+2|2+3", "1+3|2", "1+2|1+3|2+3", "2|3", "1+2+3"};
    Dice dice(seed + 4242, Shape::Spread);
    TableEditor customers(scenario.tables, TableKind::Customers);
    std::set<std::string> ids;
    std::set<int> repeated;
    for (int row = 0; row < customers.table().rowCount(); ++row) {
        if (!ids.insert(scenario.jobs[row].id).second) {
            repeated.insert(row);
        }
        const bool isFixed = row > 0 && dice.chance(0.25);
        customers.set(row, "day", isFixed ? dice.number(1, 3) : "");
        customers.set(row, "day_patterns", isFixed ? "" : choices.at(dice.between(0, choices.size() - 1)));
        for (const char* column : {"revenue", "carrier_cost", "required"}) {
            customers.set(row, column, "");
        }
    }
    customers.removeRows(repeated);
    TableSet tables = std::move(customers).finish();
    putSetting(tables, "layovers", "forbidden");
    putSetting(tables, "max_route_novelty", dice.sometimes(0.15, "0.8"));
    putSetting(tables, "max_drivers_per_customer", dice.sometimes(0.5, "1"));
    putSetting(tables, "max_arrival_spread", dice.sometimes(0.4, dice.number(0, 9)));
    return loadTables(tables).scenario;
}

std::shared_ptr<const Scenario> withRandomHabits(const Scenario& scenario, unsigned seed) {
    Dice dice(seed + 2424, Shape::Spread);
    const bool hasTimes = !scenario.settings.allowsLayovers() && dice.chance(0.5);
    TableEditor customers(scenario.tables, TableKind::Customers);
    std::map<std::string, std::string> times;
    for (int row = 0; row < customers.table().rowCount(); ++row) {
        const Driver& driver = scenario.drivers[dice.between(0, static_cast<int>(scenario.drivers.size()) - 1)];
        const std::string name =
            dice.chance(0.3) ? driver.id : driverLabel(driver, dice.between(1, std::max(1, driver.count)));
        customers.set(row, "usual_driver", dice.sometimes(0.8, name));
        const std::string time = dice.sometimes(hasTimes ? 0.6 : 0, dice.number(10, 50));
        customers.set(row, "usual_time", times.emplace(scenario.jobs[row].id, time).first->second);
    }
    TableSet tables = std::move(customers).finish();
    putSetting(tables, "driver_change_cost", dice.number(1, 25));
    if (hasTimes && !findSettingRow(tables, "max_arrival_spread")) {
        putSetting(tables, "max_arrival_spread", dice.number(3, 20));
    }
    return loadTables(tables).scenario;
}

} // namespace routewright::testing
