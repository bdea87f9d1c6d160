#include "io/benchmarks/benchmark_text.h"

#include <fmt/core.h>

namespace routewright::benchmarks {
namespace {

constexpr int multiDepot = 2;
constexpr int multiDepotWithWindows = 6;

/// The last two values, after a list of visit patterns whose length the line gives.
std::pair<std::string, std::string> windowOf(const Line& line, int type) {
    if (type != multiDepotWithWindows) {
        return {};
    }
    const size_t first = 7 + static_cast<size_t>(std::max(0, line.whole(6)));
    line.expectWords(first + 2);
    return {line.digits(first), line.digits(first + 1)};
}

} // namespace

bool isCordeau(Lines lines) {
    return lines.size() > 1 && lines[0].words.size() == 4 && lines[0].isNumeric() && lines[1].words.size() == 2;
}

TableSet readCordeau(Lines lines, const std::string& file) {
    const Line& head = lines[0];
    const int type = head.whole(0);
    const int customerCount = head.whole(2);
    const int depotCount = head.whole(3);
    if (type != multiDepot && type != multiDepotWithWindows) {
        throw FormatError(head.number,
                          fmt::format("This is type {}; only the multi-depot types 2 and 6 are read.", type));
    }
    if (customerCount < 0 || depotCount < 0 || std::ssize(lines) != 1 + customerCount + (2 * depotCount)) {
        throw FormatError(head.number, fmt::format("The file does not hold the {} customers and {} depots named here.",
                                                   customerCount, depotCount));
    }
    Table customers(file, {"id", "x", "y", "service", "demand", "earliest", "latest"});
    for (const Line& line : lines.subspan(1 + depotCount, customerCount)) {
        const auto [earliest, latest] = windowOf(line, type);
        customers.addRow(
            {line.digits(0), line.digits(1), line.digits(2), line.digits(3), line.digits(4), earliest, latest},
            line.number);
    }
    Table depots(file, {"id", "x", "y", "open", "close"});
    Table drivers(file, {"id", "count", "depot", "capacity", "max_duration"});
    for (int depot = 0; depot < depotCount; ++depot) {
        const Line& limits = lines[1 + depot];
        const Line& line = lines[1 + depotCount + customerCount + depot];
        const auto [open, close] = windowOf(line, type);
        depots.addRow({line.digits(0), line.digits(1), line.digits(2), open, close}, line.number);
        drivers.addRow({"vehicle-" + line.digits(0), head.digits(1), line.digits(0), limits.digits(1),
                        limits.value(0) == 0 ? "" : limits.digits(0)},
                       limits.number);
    }

    TableSet tables;
    tables.put(TableKind::Depots, std::move(depots));
    tables.put(TableKind::Customers, std::move(customers));
    tables.put(TableKind::Drivers, std::move(drivers));
    tables.put(TableKind::Settings, settingsTable(file, "none"));
    return tables;
}

} // namespace routewright::benchmarks
