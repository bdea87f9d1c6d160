#include "papers/crowd/generate.h"

#include "domain/scenario.h"
#include "domain/wording.h"
#include "search/random.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>

namespace routewright::crowd {
namespace {

using search::Random;

Position polar(double radius, double turns) {
    return {radius * std::cos(2 * std::numbers::pi * turns), radius * std::sin(2 * std::numbers::pi * turns)};
}

Position inDisc(double radius, Random& random) {
    const double share = std::sqrt(random.fraction());
    return polar(radius * share, random.fraction());
}

std::string depotId(int depot) {
    return fmt::format("D{}", depot + 1);
}

/// On a sunflower's spiral, which spreads any number evenly.
Table depots(const Recipe& recipe) {
    Table table("depots.csv", {"id", "x", "y"});
    for (int depot = 0; depot < recipe.depots; ++depot) {
        const Position at =
            polar(recipe.depotRadius * std::sqrt((depot + 0.5) / recipe.depots), depot * std::numbers::phi);
        table.addRow({depotId(depot), numberText(at.x + recipe.offset), numberText(at.y)});
    }
    return table;
}

std::string stockists(const Recipe& recipe, Random random) {
    std::vector<int> all(recipe.depots);
    std::iota(all.begin(), all.end(), 0);
    random.shuffle(all);
    all.resize(std::clamp(static_cast<int>((recipe.stockShare * recipe.depots) + random.fraction()), 1, recipe.depots));
    std::ranges::sort(all);
    return std::ssize(all) == recipe.depots ? "" : joined(all | std::views::transform(depotId), "|");
}

Table customers(const Recipe& recipe, Random random) {
    Table table("customers.csv", {"id", "x", "y", "demand", "latest", "depots", "pickup_x", "pickup_y", "revenue"});
    for (int index = 0; index < recipe.customers + recipe.outsideJobs; ++index) {
        const bool isOwn = index < recipe.customers;
        const Position door = inDisc(recipe.radius, random);
        std::vector<std::string> cells{isOwn ? fmt::format("C{}", index + 1)
                                             : fmt::format("X{}", index + 1 - recipe.customers),
                                       numberText(door.x), numberText(door.y), std::to_string(random.between(1, 2)),
                                       std::to_string(15 * random.between(2, 26))};
        if (isOwn) {
            cells.insert(cells.end(), {stockists(recipe, Random(random.bits())), "", "", ""});
        } else {
            // Shops deliver in their own part of town, for about what the direct drive costs.
            const Position far = inDisc(recipe.radius, random);
            const Position shop{std::midpoint(door.x, far.x), std::midpoint(door.y, far.y)};
            const double drive = recipe.vanCost * std::hypot(door.x - shop.x, door.y - shop.y);
            const double revenue = std::max(0.01, ((3 * recipe.vanCost) + drive) * (0.5 + random.fraction()));
            cells.insert(cells.end(), {"", numberText(shop.x), numberText(shop.y), numberText(revenue)});
        }
        table.addRow(std::move(cells));
    }
    return table;
}

Table drivers(const Recipe& recipe, Random random) {
    Table table("drivers.csv", {"id", "count", "depot", "capacity", "cost_per_distance", "start_x", "start_y"});
    const int vans = recipe.vans.value_or((recipe.customers + 3) / 4);
    for (int depot = 0; depot < std::min(recipe.depots, std::max(vans, 1)); ++depot) {
        table.addRow({"van-" + depotId(depot), std::to_string((vans + recipe.depots - 1 - depot) / recipe.depots),
                      depotId(depot), "7", numberText(recipe.vanCost, 6), "", ""});
    }
    for (int number = 1; number <= recipe.occasional.value_or((recipe.customers + 5) / 6); ++number) {
        const Position home = inDisc(recipe.radius, random);
        table.addRow({fmt::format("O{}", number), "1", "", std::to_string(random.between(5, 8)),
                      numberText(recipe.occasionalCost, 6), numberText(home.x), numberText(home.y)});
    }
    return table;
}

} // namespace

TableSet generate(const Recipe& recipe) {
    Table settings("settings.csv", {"key", "value"});
    for (const auto& [key, value] :
         {std::pair{"model", "crowd"}, {"speed", "30"}, {"late_cost_per_hour", "1"}, {"load_rule", "total"}}) {
        settings.addRow({key, value});
    }
    // Each table has draws of its own, so that a study can change the fleet or the depots and keep the customers.
    Random seeds(recipe.seed);
    TableSet tables;
    tables.put(TableKind::Depots, depots(recipe));
    tables.put(TableKind::Customers, customers(recipe, Random(seeds.bits())));
    tables.put(TableKind::Drivers, drivers(recipe, Random(seeds.bits())));
    tables.put(TableKind::Settings, std::move(settings));
    return tables;
}

} // namespace routewright::crowd
