#include "papers/consistent/generate.h"

#include "domain/wording.h"
#include "search/random.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace routewright::consistent {
namespace {

constexpr double side = 60;

Table settings(const Recipe& recipe) {
    Table table("settings.csv", {"key", "value"});
    table.addRow({"model", "consistent"});
    table.addRow({"max_arrival_spread", std::to_string(recipe.spread)});
    table.addRow({"max_drivers_per_customer", std::to_string(recipe.driversPerCustomer)});
    table.addRow({"max_route_novelty", numberText(recipe.novelty, 6)});
    table.addRow({"departure", recipe.fixesDeparture ? "shift_start" : "free"});
    return table;
}

} // namespace

TableSet generate(const Recipe& recipe) {
    search::Random random(recipe.seed);
    Table customers("customers.csv", {"id", "x", "y", "day", "demand", "collect", "service"});
    std::vector<int> callsByDay(recipe.days);
    for (int number = 1; number <= recipe.customers; ++number) {
        const std::string x = numberText(side * random.fraction(), 1);
        const std::string y = numberText(side * random.fraction(), 1);
        const int demand = random.between(3, 35);
        std::vector<int> days;
        for (int day = 0; day < recipe.days; ++day) {
            if (random.chance(recipe.frequency)) {
                days.push_back(day);
            }
        }
        for (const int day : days.empty() ? std::vector{random.below(recipe.days)} : days) {
            const double collect = demand * std::lerp(0.7, 1.3, random.fraction());
            customers.addRow({fmt::format("C{}", number), x, y, std::to_string(day + 1), std::to_string(demand),
                              numberText(collect, 0), "10"});
            ++callsByDay[day];
        }
    }
    Table depots("depots.csv", {"id", "x", "y"});
    depots.addRow({"D", numberText(side / 2), numberText(side / 2)});
    Table drivers("drivers.csv", {"id", "count", "capacity", "shift_end"});
    drivers.addRow(
        {"driver", std::to_string(recipe.drivers.value_or(2 + (std::ranges::max(callsByDay) / 4))), "140", "180"});

    TableSet tables;
    tables.put(TableKind::Depots, std::move(depots));
    tables.put(TableKind::Customers, std::move(customers));
    tables.put(TableKind::Drivers, std::move(drivers));
    tables.put(TableKind::Settings, settings(recipe));
    return tables;
}

} // namespace routewright::consistent
