#include "io/benchmarks/keyword_file.h"

#include <algorithm>
#include <array>
#include <ranges>

namespace routewright::benchmarks {
namespace {

constexpr auto convrpKeywords =
    std::to_array<std::string_view>({"NAME", "COMMENT", "TYPE", "DIMENSION", "NUM_DAYS", "CAPACITY", "DISTANCE",
                                     "EDGE_WEIGHT_TYPE", "EDGE_WEIGHT_FORMAT", "NODE_COORD_TYPE", "NODE_COORD_SECTION",
                                     "DEMAND_SECTION", "SVC_TIME_SECTION", "DEPOT_SECTION", "EOF"});

Table customersOf(const KeywordFile& keywords, int count, const std::string& file) {
    const auto days = static_cast<size_t>(std::max(1, keywords.entry("NUM_DAYS").head.whole(0)));
    Table customers(file, {"id", "x", "y", "day", "demand", "service"});
    for (int node = 1; node <= count; ++node) {
        const Line& position = keywords.numberedLine("NODE_COORD_SECTION", node, count);
        const Line& demands = keywords.numberedLine("DEMAND_SECTION", node, count);
        const Line& services = keywords.numberedLine("SVC_TIME_SECTION", node, count);
        position.expectWords(3);
        demands.expectWords(1 + days);
        services.expectWords(1 + days);
        for (size_t day = 1; day <= days; ++day) {
            if (demands.value(day) != -1) {
                customers.addRow({std::to_string(node), position.digits(1), position.digits(2), std::to_string(day),
                                  demands.digits(day), services.digits(day)},
                                 demands.number);
            }
        }
    }
    return customers;
}

Table depotOf(const KeywordFile& keywords, const std::string& file) {
    const auto& [head, body] = keywords.entry("DEPOT_SECTION");
    if (body.size() != 2 || body.back().value(0) != -1) {
        throw FormatError(head.number, "DEPOT_SECTION must hold one depot's coordinates, and then -1.");
    }
    body.front().expectWords(2);
    Table depots(file, {"id", "x", "y"});
    depots.addRow({"depot", body.front().digits(0), body.front().digits(1)}, body.front().number);
    return depots;
}

} // namespace

bool isConvrp(Lines lines) {
    return std::ranges::any_of(lines | std::views::take(20),
                               [](const Line& line) { return line.text.starts_with("NUM_DAYS"); });
}

TableSet readConvrp(Lines lines, const std::string& file) {
    const KeywordFile keywords(lines, convrpKeywords);
    keywords.expectOneOf("TYPE", "CVRP ConVRP CONVRP");
    keywords.expectOneOf("EDGE_WEIGHT_TYPE", "FUNCTION EUC_2D");
    keywords.expectOneOf("EDGE_WEIGHT_FORMAT", "EUC_2D");
    // The depot counts towards the dimension.
    const int count = keywords.entry("DIMENSION").head.whole(0) - 1;
    Table drivers(file, {"id", "count", "capacity", "shift_end"});
    drivers.addRow(
        {"driver", std::to_string(count), keywords.numberOrBlank("CAPACITY"), keywords.numberOrBlank("DISTANCE")});
    Table settings = settingsTable(file, "none");
    settings.addRow({"model", "consistent"});
    settings.addRow({"departure", "shift_start"});
    settings.addRow({"max_drivers_per_customer", "1"});

    TableSet tables;
    tables.put(TableKind::Depots, depotOf(keywords, file));
    tables.put(TableKind::Customers, customersOf(keywords, count, file));
    tables.put(TableKind::Drivers, std::move(drivers));
    tables.put(TableKind::Settings, std::move(settings));
    return tables;
}

} // namespace routewright::benchmarks
