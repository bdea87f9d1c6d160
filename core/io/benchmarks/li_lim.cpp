#include "io/benchmarks/benchmark_text.h"

#include <fmt/core.h>

#include <cstdint>

namespace routewright::benchmarks {
namespace {

enum Field : std::uint8_t { Id, X, Y, Demand, Earliest, Latest, Service, Pickup, Delivery, FieldCount };

const Line& partnerOf(const Line& line, Field field, Lines nodes) {
    const int partner = line.whole(field);
    if (partner < 1 || partner >= std::ssize(nodes) ||
        nodes[partner].whole(field == Pickup ? Delivery : Pickup) != line.whole(Id) ||
        nodes[partner].value(Demand) != -line.value(Demand)) {
        throw FormatError(line.number, fmt::format("Node {} is not this node's partner for the same load.", partner));
    }
    return nodes[partner];
}

} // namespace

bool isLiLim(Lines lines) {
    return lines.size() > 1 && lines[0].words.size() == 3 && lines[0].isNumeric() &&
           lines[1].words.size() == FieldCount;
}

TableSet readLiLim(Lines lines, const std::string& file) {
    const Lines nodes = lines.subspan(1);
    for (int node = 0; node < std::ssize(nodes); ++node) {
        nodes[node].expectWords(FieldCount);
        if (nodes[node].whole(Id) != node) {
            throw FormatError(nodes[node].number, fmt::format("Node {} should come here.", node));
        }
    }
    Table drivers(file, {"id", "count", "capacity", "fixed_cost", "cost_per_distance"});
    drivers.addRow({"vehicle", lines[0].digits(0), lines[0].digits(1), vehicleCost, "1"}, lines[0].number);

    const Line& depot = nodes[0];
    Table depots(file, {"id", "x", "y", "open", "close"});
    depots.addRow({"0", depot.digits(X), depot.digits(Y), depot.digits(Earliest), depot.digits(Latest)}, depot.number);

    Table customers(file, {"id", "x", "y", "demand", "earliest", "latest", "service", "pickup_x", "pickup_y",
                           "pickup_earliest", "pickup_latest", "pickup_service"});
    for (const Line& node : nodes.subspan(1)) {
        const bool isPickup = node.whole(Pickup) == 0;
        const Line& partner = partnerOf(node, isPickup ? Delivery : Pickup, nodes);
        if (!isPickup) {
            customers.addRow({node.digits(Id), node.digits(X), node.digits(Y), partner.digits(Demand),
                              node.digits(Earliest), node.digits(Latest), node.digits(Service), partner.digits(X),
                              partner.digits(Y), partner.digits(Earliest), partner.digits(Latest),
                              partner.digits(Service)},
                             node.number);
        }
    }

    TableSet tables;
    tables.put(TableKind::Depots, std::move(depots));
    tables.put(TableKind::Customers, std::move(customers));
    tables.put(TableKind::Drivers, std::move(drivers));
    tables.put(TableKind::Settings, settingsTable(file, "none"));
    return tables;
}

} // namespace routewright::benchmarks
