#include "papers/flexible/generate.h"

#include "domain/wording.h"
#include "search/random.h"

#include <fmt/core.h>

#include <cmath>
#include <numbers>

namespace routewright::flexible {
namespace {

constexpr double side = 40;
constexpr double freeDelay = 1.2;

Table customers(const Recipe& recipe) {
    search::Random random(recipe.seed);
    const bool hasPaidStep = recipe.maxFlex > freeDelay;
    const std::string ends = (hasPaidStep ? numberText(freeDelay) + "|" : "") + numberText(recipe.maxFlex, 6);
    const std::string prices = hasPaidStep ? "0|" + numberText(recipe.price, 6) : "0";
    Table table("customers.csv",
                {"id", "x", "y", "service", "earliest", "latest", "revenue", "required", "max_flex", "flex_price"});
    for (int number = 1; number <= recipe.customers; ++number) {
        const std::string asked = clockText(Duration(5 * random.between(96, 156)));
        table.addRow({fmt::format("C{}", number), numberText(side * random.fraction(), 1),
                      numberText(side * random.fraction(), 1), "10", asked, asked, "9.05",
                      recipe.mayDecline ? "no" : "yes", ends, prices});
    }
    return table;
}

} // namespace

TableSet generate(const Recipe& recipe) {
    Table depots("depots.csv", {"id", "x", "y"});
    Table drivers("drivers.csv", {"id", "count", "depot", "fixed_cost", "cost_per_hour"});
    const int vans = recipe.vans.value_or(((recipe.customers + 2) / 3) + recipe.depots);
    const double radius = recipe.depots > 1 ? side / 4 : 0;
    for (int depot = 0; depot < recipe.depots; ++depot) {
        const std::string id = fmt::format("D{}", depot + 1);
        const double angle = 2 * std::numbers::pi * depot / recipe.depots;
        depots.addRow({id, numberText((side / 2) + (radius * std::cos(angle))),
                       numberText((side / 2) + (radius * std::sin(angle)))});
        drivers.addRow({"van-" + id, std::to_string((vans + recipe.depots - 1 - depot) / recipe.depots), id,
                        numberText(recipe.vehicleCost, 6), "20"});
    }
    Table settings("settings.csv", {"key", "value"});
    settings.addRow({"model", "flexible"});
    settings.addRow({"speed", "40"});
    TableSet tables;
    tables.put(TableKind::Depots, std::move(depots));
    tables.put(TableKind::Customers, customers(recipe));
    tables.put(TableKind::Drivers, std::move(drivers));
    tables.put(TableKind::Settings, std::move(settings));
    return tables;
}

} // namespace routewright::flexible
