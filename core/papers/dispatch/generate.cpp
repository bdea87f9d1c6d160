#include "papers/dispatch/generate.h"

#include "domain/wording.h"
#include "search/keys.h"

#include <fmt/core.h>

#include <cmath>

namespace routewright::dispatch {
namespace {

constexpr double side = 10;
constexpr int firstWave = (10 * 60) + 15;
constexpr int interval = 15;
constexpr int capacity = 20;

/// Poisson, with a mean of 2.
int itemsOrdered(search::Random& random) {
    int items = 0;
    double product = random.fraction();
    while (product > std::exp(-2) && items < capacity) {
        product *= random.fraction();
        ++items;
    }
    return items;
}

/// A day's orders do not depend on how many other days there are.
void addDay(Table& table, const Recipe& recipe, int day, std::uint64_t seed) {
    search::Random random(seed);
    for (int wave = 0; wave < recipe.waves; ++wave) {
        const int period = (wave % 10) + 1;
        const double customers = recipe.scale * (period <= 5 ? 25 + (5 * period) : 80 - (5 * period));
        for (int number = 1; number <= std::max(1.0, std::round(customers)); ++number) {
            // The first always orders, so that no table is empty.
            const int items = std::max(itemsOrdered(random), wave == 0 && number == 1 ? 1 : 0);
            if (items > 0) {
                table.addRow({fmt::format("d{}w{}c{}", day, wave + 1, number), numberText(side * random.fraction()),
                              numberText(side * random.fraction()), std::to_string(day),
                              clockText(Duration(firstWave + (wave * interval) - random.below(interval))),
                              std::to_string(items), "5"});
            }
        }
    }
}

} // namespace

TableSet generate(const Recipe& recipe) {
    const std::vector<std::string> header{"id", "x", "y", "day", "ordered_at", "demand", "service"};
    Table history("history.csv", header);
    Table customers("customers.csv", header);
    const std::uint64_t seed = search::scatter(recipe.seed);
    for (int day = 1; day <= recipe.historyDays + recipe.days; ++day) {
        addDay(day <= recipe.historyDays ? history : customers, recipe, day,
               seed ^ search::scatter(day - recipe.historyDays));
    }
    Table depots("depots.csv", {"id", "x", "y"});
    depots.addRow({"store", numberText(side / 2), numberText(side / 2)});
    Table drivers("drivers.csv", {"id", "count", "capacity"});
    drivers.addRow({"rider", std::to_string(recipe.riders), std::to_string(capacity)});
    Table settings("settings.csv", {"key", "value"});
    settings.addRow({"model", "dispatch"});
    settings.addRow({"speed", "20"});
    settings.addRow({"first_wave", clockText(Duration(firstWave))});
    settings.addRow({"wave_interval", std::to_string(interval)});
    settings.addRow({"max_delivery_time", "40"});
    settings.addRow({"third_party_weight", "10"});
    settings.addRow({"postponing", "never"});
    TableSet tables;
    tables.put(TableKind::Depots, std::move(depots));
    tables.put(TableKind::Customers, std::move(customers));
    tables.put(TableKind::Drivers, std::move(drivers));
    tables.put(TableKind::Settings, std::move(settings));
    if (recipe.historyDays > 0) {
        tables.put(TableKind::History, std::move(history));
    }
    return tables;
}

} // namespace routewright::dispatch
