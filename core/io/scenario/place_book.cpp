#include "io/scenario/place_book.h"

#include "domain/word_lists.h"
#include "domain/wording.h"
#include "io/text/pairs.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>

namespace routewright {
namespace {

using Axes = std::array<std::string, 2>;

Axes axes(bool planar, std::string_view prefix) {
    return {std::string(prefix) + (planar ? "x" : "lat"), std::string(prefix) + (planar ? "y" : "lon")};
}

bool isFilled(Sheet& sheet, int row, const Axes& columns) {
    return !sheet.cell(row, columns[0]).isBlank() || !sheet.cell(row, columns[1]).isBlank();
}

std::optional<double> coordinate(const Cell& cell, double limit) {
    if (cell.isBlank()) {
        cell.fail("Half of the position is missing.", "Fill in both coordinates.");
    }
    const std::optional<double> value =
        (std::isfinite(limit) ? compassDegrees(cell.text(), limit == 90 ? "ns" : "ew") : std::nullopt).or_else([&] {
            return cell.number(Range::Any);
        });
    if (value && std::abs(*value) > limit) {
        cell.fail(fmt::format("{} is not between -{} and {}.", inQuotes(cell.text()), limit, limit),
                  "Use decimal degrees, and check that latitude and longitude are not swapped.");
        return std::nullopt;
    }
    return value;
}

} // namespace

PlaceBook::PlaceBook(Scenario& scenario) : scenario_(&scenario) {
    const TableSet& tables = scenario.tables;
    isPlaceless_ =
        tables.find(TableKind::Matrix) != nullptr && std::ranges::none_of(allTableKinds, [&](TableKind kind) {
            const Table* table = tables.find(kind);
            return table != nullptr && kind != TableKind::Matrix &&
                   (findColumn(kind, *table, "lat") || findColumn(kind, *table, "x"));
        });
    scenario.planar = decided_ = isPlaceless_;
    scenario.hasPositions = !isPlaceless_;
}

void PlaceBook::requireColumns(Sheet& sheet) {
    sheet.require("id");
    if (!isPlaceless_) {
        requirePositionColumns(sheet);
    }
}

void PlaceBook::requirePositionColumns(Sheet& sheet) {
    const bool onGlobe = sheet.has("lat") || sheet.has("lon");
    const bool onPlane = sheet.has("x") || sheet.has("y");
    if (!decided_) {
        scenario_->planar = onPlane && !onGlobe;
        decided_ = onGlobe || onPlane;
    }
    if (!scenario_->planar) {
        sheet.expectClockTimes();
    }
    const Axes columns = axes(scenario_->planar, "");
    if (onGlobe != onPlane && onPlane != scenario_->planar) {
        sheet.report(Severity::Error, onPlane ? "x" : "lat", "The tables mix lat and lon with x and y.",
                     fmt::format("Use {} in all of them.", joined(columns, " and ")));
        return;
    }
    for (const std::string& column : columns) {
        sheet.require(column);
    }
}

bool PlaceBook::hasPosition(Sheet& sheet, int row, std::string_view prefix) {
    return isFilled(sheet, row, axes(true, prefix)) || isFilled(sheet, row, axes(false, prefix));
}

Cell PlaceBook::firstCoordinate(Sheet& sheet, int row, std::string_view prefix) const {
    return sheet.cell(row, axes(scenario_->planar, prefix)[0]);
}

std::optional<Position> PlaceBook::position(Sheet& sheet, int row, std::string_view prefix) const {
    const bool planar = scenario_->planar;
    const Axes columns = axes(planar, prefix);
    if (prefix.empty() && !(sheet.has(columns[0]) && sheet.has(columns[1]))) {
        return std::nullopt;
    }
    if (!isFilled(sheet, row, columns)) {
        if (prefix.empty() || hasPosition(sheet, row, prefix)) {
            const bool hasAddress = prefix.empty() && !planar && sheet.hasAddresses();
            firstCoordinate(sheet, row, prefix)
                .fail(hasAddress ? "The position is missing, and no address was found for it."
                                 : "The position is missing.",
                      fmt::format("Fill in {}{}.", sheet.headingOf(columns[0]) + " and " + sheet.headingOf(columns[1]),
                                  hasAddress ? ", correct the address, or set roads or geocoder to look it up there"
                                             : ""));
        }
        return std::nullopt;
    }
    const std::optional<double> first = coordinate(sheet.cell(row, columns[0]), planar ? INFINITY : 90);
    const std::optional<double> second = coordinate(sheet.cell(row, columns[1]), planar ? INFINITY : 180);
    if (!first || !second) {
        return std::nullopt;
    }
    return planar ? Position{.x = *first, .y = *second} : Position{.x = *second, .y = *first};
}

int PlaceBook::addRow(Sheet& sheet, int row) {
    const Cell id = sheet.cell(row, "id");
    if (id.isBlank() && sheet.has("id")) {
        id.fail("The id is missing.", "Give the row an id, or remove it.");
    }
    return add(sheet, row, std::string(id.text()), position(sheet, row, "").value_or(Position{}));
}

int PlaceBook::add(Sheet& sheet, int row, std::string key, Position position) {
    const int place = static_cast<int>(scenario_->places.size());
    const auto [entry, isNew] = entries_.emplace(composed(key), Entry{place, &sheet.table(), row});
    const Cell id = sheet.cell(row, "id");
    // A repeated id is reported once, not again for its pickup or start.
    const bool followsFromId = key != id.text() && entry->second.table == &sheet.table();
    if (!isNew && !id.isBlank() && !followsFromId) {
        const Table& table = *entry->second.table;
        id.fail(fmt::format("The id {} is also in row {} of {}.", inQuotes(key), table.rowNumber(entry->second.row),
                            table.file()),
                "Give each depot, customer and recharger an id of its own.");
    }
    scenario_->places.push_back({.key = std::move(key), .position = position});
    return place;
}

std::optional<int> PlaceBook::find(std::string_view key) const {
    const auto found = entries_.find(composed(key));
    return found == entries_.end() ? std::nullopt : std::optional(found->second.place);
}

std::optional<int> PlaceBook::depot(const Cell& cell, std::string_view id) const {
    const std::vector<Depot>& depots = scenario_->depots;
    auto found = std::ranges::find(depots, find(id), &Depot::place);
    const auto isNamedSo = [name = composed(id)](const Depot& depot) { return composed(depot.name) == name; };
    if (found == depots.end() && std::ranges::count_if(depots, isNamedSo) == 1) {
        found = std::ranges::find_if(depots, isNamedSo);
    }
    if (found != depots.end()) {
        return static_cast<int>(found - depots.begin());
    }
    // With no depot ids to go by, that has been reported, and every mention would only repeat it.
    if (!std::ranges::all_of(depots, &std::string::empty, &Depot::id)) {
        constexpr int mostShown = 8;
        const auto ids = depots | std::views::take(mostShown) | std::views::transform(&Depot::id);
        cell.fail(fmt::format("There is no depot {}.", inQuotes(id)),
                  fmt::format("Use one of: {}{}.", joined(ids), depots.size() > mostShown ? ", …" : ""));
    }
    return std::nullopt;
}

} // namespace routewright
