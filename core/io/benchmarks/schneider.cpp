#include "domain/wording.h"
#include "io/benchmarks/benchmark_text.h"
#include "io/text/strings.h"

#include <fmt/core.h>

#include <algorithm>
#include <cstdint>
#include <functional>

namespace routewright::benchmarks {
namespace {

namespace field {
enum Index : std::uint8_t { Id, Type, X, Y, Demand, Ready, Due, Service, FieldCount };
} // namespace field

bool isParameter(const Line& line) {
    return line.text.ends_with('/');
}

/// From a line such as "Q Vehicle fuel tank capacity /79.69/". Its one word is the value.
Line parameter(Lines lines, std::string_view letter) {
    const auto found =
        std::ranges::find_if(lines, [&](const Line& line) { return isParameter(line) && line.words[0] == letter; });
    if (found == lines.end()) {
        throw FormatError(lines.back().number, fmt::format("The line for the parameter {} is missing.", letter));
    }
    const std::string_view text = found->text.substr(0, found->text.size() - 1);
    Line value{.number = found->number, .text = found->text, .words = {trimmed(text.substr(text.rfind('/') + 1))}};
    if (value.value(0) <= 0) {
        throw FormatError(value.number, fmt::format("The parameter {} must be above 0.", letter));
    }
    return value;
}

Table longhaulSettings(Lines lines, const Line& depot, const std::string& file) {
    Table settings = settingsTable(file, "none");
    settings.addRow({"model", "longhaul"});
    const Line velocity = parameter(lines, "v");
    settings.addRow({"speed", fmt::format("{}", 60 * velocity.value(0))}, velocity.number);
    // Longer than any route, so that no layover is ever needed or possible.
    for (const char* key : {"max_work", "min_layover", "max_layover"}) {
        settings.addRow({key, fmt::format("{}", depot.value(field::Due) + 1)}, depot.number);
    }
    return settings;
}

} // namespace

bool isSchneider(Lines lines) {
    return !lines.empty() && lowerCase(lines[0].words[0]) == "stringid";
}

TableSet readSchneider(Lines lines, const std::string& file) {
    const std::string power = fmt::format("{}", 60 / parameter(lines, "g").value(0));
    Table depots(file, {"id", "x", "y", "open", "close"});
    Table rechargers(file, {"id", "x", "y", "power"});
    Table customers(file, {"id", "x", "y", "demand", "earliest", "latest", "service"});
    const Line* depot = nullptr;
    for (const Line& line : lines.subspan(1) | std::views::filter(std::not_fn(isParameter))) {
        line.expectWords(field::FieldCount);
        const std::string id(line.words[field::Id]);
        if (line.words[field::Type] == "d" && depot == nullptr) {
            depot = &line;
            depots.addRow(
                {id, line.digits(field::X), line.digits(field::Y), line.digits(field::Ready), line.digits(field::Due)},
                line.number);
        } else if (line.words[field::Type] == "f") {
            rechargers.addRow({id, line.digits(field::X), line.digits(field::Y), power}, line.number);
        } else if (line.words[field::Type] == "c") {
            customers.addRow({id, line.digits(field::X), line.digits(field::Y), line.digits(field::Demand),
                              line.digits(field::Ready), line.digits(field::Due), line.digits(field::Service)},
                             line.number);
        } else {
            throw FormatError(line.number,
                              fmt::format("The type {} is not c, f or the one d.", inQuotes(line.words[field::Type])));
        }
    }
    if (depot == nullptr) {
        throw FormatError(lines[0].number, "The depot is missing.");
    }
    const Line battery = parameter(lines, "Q");
    Table drivers(file, {"id", "count", "capacity", "battery", "consumption", "fixed_cost", "cost_per_distance"});
    drivers.addRow({"vehicle", std::to_string(customers.rowCount()), parameter(lines, "C").digits(0), battery.digits(0),
                    parameter(lines, "r").digits(0), vehicleCost, "1"},
                   battery.number);

    TableSet tables;
    tables.put(TableKind::Depots, std::move(depots));
    tables.put(TableKind::Rechargers, std::move(rechargers));
    tables.put(TableKind::Customers, std::move(customers));
    tables.put(TableKind::Drivers, std::move(drivers));
    tables.put(TableKind::Settings, longhaulSettings(lines, *depot, file));
    return tables;
}

} // namespace routewright::benchmarks
