#include "papers/longhaul/generate.h"

#include "domain/scenario.h"
#include "domain/wording.h"
#include "search/random.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numbers>

namespace routewright::longhaul {
namespace {

using search::Random;

Position around(Position centre, double distance, Random& random) {
    const double angle = 2 * std::numbers::pi * random.fraction();
    return {centre.x + (distance * std::cos(angle)), centre.y + (distance * std::sin(angle))};
}

Table trucks(int count) {
    Table table("drivers.csv", {"id", "count", "capacity", "volume_capacity", "cost_per_distance", "fixed_cost",
                                "cost_per_stop", "battery", "consumption"});
    const std::string each = std::to_string(count);
    table.addRow({"size18", each, "20000", "1000", "1", "100", "30", "", ""});
    table.addRow({"size26", each, "30000", "2000", "1.5", "150", "30", "", ""});
    table.addRow({"size53", each, "45000", "3000", "2", "200", "30", "", ""});
    table.addRow({"electric", each, "40000", "3000", "0.1", "300", "30", "720", "1.8"});
    return table;
}

Table settings(bool allowsWaiting) {
    Table table("settings.csv", {"key", "value"});
    for (const auto& [key, value] : {std::pair{"model", "longhaul"},
                                     {"distance_unit", "mi"},
                                     {"speed", "55"},
                                     {"max_leg", "120"},
                                     {"max_work", "14:00"},
                                     {"min_layover", "10:00"},
                                     {"max_layover", "14:00"},
                                     {"waiting", allowsWaiting ? "allowed" : "forbidden"}}) {
        table.addRow({key, value});
    }
    return table;
}

std::vector<std::string> shipment(int number, Position position, int days, Random& random) {
    const int pounds = 100 * random.between(10, 120);
    const int cubicFeet = pounds / random.between(14, 32);
    const int service = 15 * random.between(2, 4);
    const int day = random.between(1, days);
    const Duration opens(minutesPerHour * ((24 * day) + random.between(6, 12)));
    const Duration closes = opens + Duration(minutesPerHour * 4 * random.between(1, 3));
    const double miles = std::hypot(position.x, position.y);
    const double tariff = (90 + (miles * (0.35 + (pounds / 9000.0)))) * (0.85 + (0.3 * random.fraction()));
    return {fmt::format("S{}", number), numberText(position.x, 1), numberText(position.y, 1),
            std::to_string(pounds),     std::to_string(cubicFeet), std::to_string(service),
            clockText(opens),           clockText(closes),         numberText(tariff, 0)};
}

} // namespace

TableSet generate(const Recipe& recipe) {
    Random random(recipe.seed);
    std::vector<Position> markets(std::clamp(recipe.shipments / 8, 3, 30));
    for (Position& market : markets) {
        market = around({}, recipe.radius * std::sqrt(0.05 + (0.95 * random.fraction())), random);
    }
    Table customers("customers.csv",
                    {"id", "x", "y", "demand", "volume", "service", "earliest", "latest", "carrier_cost"});
    std::vector<Position> sites;
    for (int number = 1; number <= recipe.shipments; ++number) {
        const Position market = markets[random.below(std::ssize(markets))];
        sites.push_back(around(market, 70 * std::sqrt(random.fraction()), random));
        customers.addRow(shipment(number, sites.back(), recipe.days, random));
    }
    Table rechargers("rechargers.csv", {"id", "x", "y", "power"});
    for (int number = 1; number <= recipe.rechargers.value_or(std::min((recipe.shipments + 2) / 3, 40)); ++number) {
        const Position near = sites[random.below(std::ssize(sites))];
        const Position site = around(near, 30 * random.fraction(), random);
        rechargers.addRow({fmt::format("R{}", number), numberText(site.x, 1), numberText(site.y, 1), "66.7"});
    }
    Table depots("depots.csv", {"id", "x", "y", "close"});
    depots.addRow({"D", "0", "0", clockText(Duration(minutesPerDay * (recipe.days + 3)))});

    TableSet tables;
    tables.put(TableKind::Depots, std::move(depots));
    tables.put(TableKind::Customers, std::move(customers));
    tables.put(TableKind::Rechargers, std::move(rechargers));
    tables.put(TableKind::Drivers, trucks(recipe.trucksOfEachType));
    tables.put(TableKind::Settings, settings(recipe.allowsWaiting));
    return tables;
}

} // namespace routewright::longhaul
