#include "domain/word_lists.h"
#include "domain/wording.h"
#include "io/benchmarks/vrplib_fleet.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>
#include <set>

namespace routewright::benchmarks {
namespace {

/// Anything else may be a rule that would be dropped unnoticed, so it is refused.
constexpr auto knownKeywords = std::to_array<std::string_view>({"NAME",
                                                                "COMMENT",
                                                                "TYPE",
                                                                "DIMENSION",
                                                                "CAPACITY",
                                                                "VEHICLES",
                                                                "VEHICLES_MAX_DURATION",
                                                                "DISTANCE",
                                                                "SERVICE_TIME",
                                                                "EDGE_WEIGHT_TYPE",
                                                                "EDGE_WEIGHT_FORMAT",
                                                                "NODE_COORD_TYPE",
                                                                "DISPLAY_DATA_TYPE",
                                                                "NODE_COORD_SECTION",
                                                                "DISPLAY_DATA_SECTION",
                                                                "EDGE_WEIGHT_SECTION",
                                                                "DEMAND_SECTION",
                                                                "TIME_WINDOW_SECTION",
                                                                "SERVICE_TIME_SECTION",
                                                                "PRIZE_SECTION",
                                                                "RELEASE_TIME_SECTION",
                                                                "VEHICLES_RELOAD_DEPOT_SECTION",
                                                                "CAPACITY_SECTION",
                                                                "VEHICLES_DEPOT_SECTION",
                                                                "VEHICLES_FIXED_COST_SECTION",
                                                                "VEHICLES_UNIT_DISTANCE_COST_SECTION",
                                                                "VEHICLES_ALLOWED_CLIENTS_SECTION",
                                                                "DEPOT_SECTION",
                                                                "EOF"});

class VrplibFile : private KeywordFile {
public:
    VrplibFile(Lines lines, std::string file)
        : KeywordFile(lines, knownKeywords), file_(std::move(file)), dimension_(entry("DIMENSION").head.whole(0)) {
        expectKnownKind();
        readDepotNodes();
    }

    [[nodiscard]] TableSet tables() const {
        TableSet tables;
        const VrplibFleet fleet(*this, depots_, dimension_);
        readNodes(tables, fleet);
        tables.put(TableKind::Drivers, fleet.drivers(file_));
        if (word("EDGE_WEIGHT_TYPE") == "EXPLICIT") {
            tables.put(TableKind::Matrix, matrix());
        }
        tables.put(TableKind::Settings, settingsTable(file_, rounding()));
        return tables;
    }

private:
    [[nodiscard]] const Line& nodeLine(std::string_view section, int node) const {
        return numberedLine(section, node, dimension_);
    }

    /// Blank if the file has no such section.
    [[nodiscard]] std::string nodeValue(std::string_view section, int node, size_t index = 1, size_t values = 1) const {
        if (!has(section)) {
            return {};
        }
        const Line& line = nodeLine(section, node);
        line.expectWords(1 + values);
        return line.digits(index);
    }

    [[nodiscard]] bool isSiteDependent() const { return has("VEHICLES_ALLOWED_CLIENTS_SECTION"); }

    void expectKnownKind() const {
        // Without a list of who may go where, SD stands for split deliveries.
        expectOneOf("TYPE", fmt::format("TSP ATSP TSPTW VRP CVRP ACVRP DCVRP VRPTW CVRPTW OVRP COVRP OVRPTW PCVRP "
                                        "PCVRPTW MDVRP MDVRPTW HVRP HFVRP MTVRP MTVRPTW MTVRPTWR{}",
                                        isSiteDependent() ? " SDVRP SDVRPTW" : ""));
        expectOneOf("EDGE_WEIGHT_TYPE", "EUC_2D EXACT_2D EXPLICIT");
        expectOneOf("EDGE_WEIGHT_FORMAT", word("EDGE_WEIGHT_TYPE") == "EXPLICIT"
                                              ? "FULL_MATRIX LOWER_ROW LOWER_DIAG_ROW UPPER_ROW UPPER_DIAG_ROW"
                                              : "FUNCTION EUC_2D");
    }

    void readDepotNodes() {
        // A file without it was most likely cut short, but tours and the site-dependent set have none.
        if (!has("DEPOT_SECTION") && (type().contains("TSP") || (isSiteDependent() && has("EOF")))) {
            depots_ = {1};
            return;
        }
        const auto& [head, body] = entry("DEPOT_SECTION");
        const auto readLine = [&](const Line& line) {
            for (size_t index = 0; index < line.words.size(); ++index) {
                if (line.whole(index) != -1) {
                    depots_.insert(nodeAt(line, index, dimension_));
                }
            }
        };
        readLine(head);
        std::ranges::for_each(body, readLine);
        if (depots_.empty()) {
            throw FormatError(head.number, "DEPOT_SECTION names no depot.");
        }
    }

    /// A file with only a matrix gives the map nothing to go by, so its nodes are shown on a circle.
    [[nodiscard]] std::pair<std::string, std::string> position(int node) const {
        const std::string_view section =
            has("DISPLAY_DATA_SECTION") && !has("NODE_COORD_SECTION") ? "DISPLAY_DATA_SECTION" : "NODE_COORD_SECTION";
        if (has(section) || !has("EDGE_WEIGHT_SECTION")) {
            nodeLine(section, node).expectWords(3);
            return {nodeValue(section, node, 1, 2), nodeValue(section, node, 2, 2)};
        }
        const double angle = 2 * std::numbers::pi * node / dimension_;
        const double radius = depots_.contains(node) ? 10 : 100;
        return {numberText(radius * std::cos(angle)), numberText(radius * std::sin(angle))};
    }

    void readNodes(TableSet& tables, const VrplibFleet& fleet) const {
        Table depots(file_, {"id", "x", "y", "open", "close"});
        const auto withOptional = [&](std::vector<std::string> cells, const std::string& skills,
                                      const std::string& release) {
            cells.insert(cells.end(), isSiteDependent() ? 1 : 0, skills);
            cells.insert(cells.end(), has("RELEASE_TIME_SECTION") ? 1 : 0, release);
            return cells;
        };
        Table customers(file_, withOptional({"id", "x", "y", "demand", "service", "earliest", "latest", "revenue"},
                                            "skills", "release"));
        for (int node = 1; node <= dimension_; ++node) {
            const auto [x, y] = position(node);
            const int number = has("NODE_COORD_SECTION") ? nodeLine("NODE_COORD_SECTION", node).number : 0;
            const std::string earliest = nodeValue("TIME_WINDOW_SECTION", node, 1, 2);
            const std::string latest = nodeValue("TIME_WINDOW_SECTION", node, 2, 2);
            if (depots_.contains(node)) {
                depots.addRow({std::to_string(node), x, y, earliest, latest}, number);
                continue;
            }
            const std::string service =
                has("SERVICE_TIME_SECTION") ? nodeValue("SERVICE_TIME_SECTION", node) : numberOrBlank("SERVICE_TIME");
            // By this format's convention, a node without a prize must be visited.
            const bool hasPrize = has("PRIZE_SECTION") && nodeLine("PRIZE_SECTION", node).value(1) != 0;
            customers.addRow(withOptional({std::to_string(node), x, y, nodeValue("DEMAND_SECTION", node), service,
                                           earliest, latest, hasPrize ? nodeValue("PRIZE_SECTION", node) : ""},
                                          fleet.skillOf(node), nodeValue("RELEASE_TIME_SECTION", node)),
                             number);
        }
        tables.put(TableKind::Depots, std::move(depots));
        tables.put(TableKind::Customers, std::move(customers));
    }

    /// The sets with several depots and windows, with site dependence and with mixed fleets are valued unrounded.
    [[nodiscard]] std::string_view rounding() const {
        if (word("EDGE_WEIGHT_TYPE") != "EUC_2D" || VrplibFleet::isListedIn(*this) ||
            isAmong(type(), "MDVRPTW HFVRP")) {
            return "none";
        }
        return has("TIME_WINDOW_SECTION") ? "truncate_1" : "nearest";
    }

    /// The first and last node that a row of the weights reaches.
    [[nodiscard]] std::pair<int, int> rowExtent(int from) const {
        const std::string_view format = word("EDGE_WEIGHT_FORMAT");
        const int gap = format.contains("DIAG") ? 0 : 1;
        if (format == "FULL_MATRIX") {
            return {1, dimension_};
        }
        return format.starts_with("LOWER") ? std::pair(1, from - gap) : std::pair(from + gap, dimension_);
    }

    [[nodiscard]] Table matrix() const {
        const Entry& section = entry("EDGE_WEIGHT_SECTION");
        std::vector<std::pair<const Line*, size_t>> weights;
        for (const Line& line : section.body) {
            for (size_t index = 0; index < line.words.size(); ++index) {
                weights.emplace_back(&line, index);
            }
        }
        Table table(file_, {"from", "to", "distance", "duration"});
        const bool isTriangle = word("EDGE_WEIGHT_FORMAT") != "FULL_MATRIX";
        size_t used = 0;
        for (int from = 1; from <= dimension_ && used <= weights.size(); ++from) {
            const auto [first, last] = rowExtent(from);
            for (int to = first; to <= last && used++ < weights.size(); ++to) {
                const auto [line, index] = weights[used - 1];
                const std::string weight = from == to ? "0" : line->digits(index);
                table.addRow({std::to_string(from), std::to_string(to), weight, weight}, line->number);
                if (isTriangle && from != to) {
                    table.addRow({std::to_string(to), std::to_string(from), weight, weight}, line->number);
                }
            }
        }
        if (used != weights.size()) {
            throw FormatError(section.head.number, "The number of weights does not fit DIMENSION and the format.");
        }
        return table;
    }

    std::string file_;
    int dimension_;
    std::set<int> depots_;
};

} // namespace

bool isVrplib(Lines lines) {
    return std::ranges::any_of(lines | std::views::take(20),
                               [](const Line& line) { return line.text.starts_with("DIMENSION"); });
}

TableSet readVrplib(Lines lines, const std::string& file) {
    return VrplibFile(lines, file).tables();
}

} // namespace routewright::benchmarks
