#include "io/benchmarks/benchmark_text.h"
#include "io/text/strings.h"

#include <algorithm>

namespace routewright::benchmarks {
namespace {

Lines::iterator findHeading(Lines lines, std::string_view word) {
    return std::ranges::find(lines, word, [](const Line& line) { return lowerCase(line.text); });
}

} // namespace

bool isSolomon(Lines lines) {
    const Lines head = lines.first(std::min<size_t>(lines.size(), 8));
    return findHeading(head, "vehicle") < findHeading(head, "customer") && findHeading(head, "customer") != head.end();
}

TableSet readSolomon(Lines lines, const std::string& file) {
    const auto customerHeading = findHeading(lines, "customer");
    const auto fleet = std::ranges::find_if(findHeading(lines, "vehicle"), customerHeading, &Line::isNumeric);
    const auto depot =
        std::ranges::find_if(customerHeading, lines.end(), [](const Line& line) { return isDigit(line.text[0]); });
    if (fleet == customerHeading || depot == lines.end()) {
        throw FormatError(customerHeading->number, "The vehicles or the customers are missing.");
    }
    fleet->expectWords(2);
    Table drivers(file, {"id", "count", "capacity"});
    drivers.addRow({"vehicle", fleet->digits(0), fleet->digits(1)}, fleet->number);

    depot->expectWords(7);
    Table depots(file, {"id", "x", "y", "open", "close"});
    depots.addRow({depot->digits(0), depot->digits(1), depot->digits(2), depot->digits(4), depot->digits(5)},
                  depot->number);

    Table customers(file, {"id", "x", "y", "demand", "earliest", "latest", "service"});
    for (const Line& line : Lines(depot + 1, lines.end())) {
        line.expectWords(7);
        customers.addRow({line.words.begin(), line.words.end()}, line.number);
    }

    TableSet tables;
    tables.put(TableKind::Depots, std::move(depots));
    tables.put(TableKind::Customers, std::move(customers));
    tables.put(TableKind::Drivers, std::move(drivers));
    tables.put(TableKind::Settings, settingsTable(file, "truncate_1"));
    return tables;
}

} // namespace routewright::benchmarks
