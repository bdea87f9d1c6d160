#include "planning/place_edits.h"

#include "domain/headings.h"
#include "io/table_editor.h"
#include "travel/travel.h"

#include <fmt/core.h>

#include <algorithm>
#include <ranges>

namespace routewright::planning {
namespace {

void moveCustomer(TableEditor& editor, const Scenario& scenario, const std::multimap<std::string_view, int>& rows,
                  const PlaceMove& move) {
    const auto [first, last] = rows.equal_range(scenario.jobs[move.row].id);
    for (const int row : std::ranges::subrange(first, last) | std::views::values) {
        if (!move.isPickup || scenario.jobs[row].pickup) {
            editor.setPosition(row, move.isPickup ? "pickup_" : "", move.to, scenario.planar);
        }
    }
}

std::string unusedId(const Scenario& scenario, TableKind kind) {
    std::set<std::string_view> used;
    for (const Place& place : scenario.places) {
        used.insert(place.key);
    }
    for (const Driver& driver : scenario.drivers) {
        used.insert(driver.id);
    }
    const std::string_view plural = nameOf(kind);
    for (int number = 1;; ++number) {
        if (std::string id = fmt::format("New {} {}", plural.substr(0, plural.size() - 1), number);
            !used.contains(id)) {
            return id;
        }
    }
}

} // namespace

TableSet withRowAdded(const Scenario& scenario, TableKind kind, Position position, int day) {
    TableEditor editor(scenario.tables, kind);
    const int row = editor.addRow();
    editor.set(row, "id", unusedId(scenario, kind));
    if (kind == TableKind::Drivers) {
        const Depot& nearest = *std::ranges::min_element(scenario.depots, {}, [&](const Depot& depot) {
            return straightDistance(scenario, scenario.places[depot.place].position, position);
        });
        editor.set(row, "depot", scenario.depots.size() > 1 ? nearest.id : "");
        // Left blank, the vehicle would be free and of any size, and so take every job.
        for (const ColumnInfo* column : rolesOf(kind, editor.table())) {
            const bool isOfPerson =
                column == nullptr || column->name.starts_with("start_") || column->name.starts_with("end_") ||
                isAmong(column->name, "count depot returns skills days back_at battery consumption");
            if (!isOfPerson && column->use == ColumnUse::Limit) {
                editor.set(row, column->name, std::string(editor.text(row - 1, column->name)));
            }
        }
        return std::move(editor).finish();
    }
    editor.setPosition(row, "", position, scenario.planar);
    if (kind == TableKind::Customers) {
        editor.set(row, "day", scenario.days[day]);
        editor.set(row, "ordered_at", std::string(editor.text(row - 1, "ordered_at")));
    } else if (kind == TableKind::Rechargers) {
        editor.set(row, "power", row > 0 ? std::string(editor.text(row - 1, "power")) : "150");
    } else if (scenario.depots.size() == 1) {
        // With one depot, drivers need not name it. With two, they must.
        TableEditor drivers(std::move(editor).finish(), TableKind::Drivers);
        for (int driver = 0; driver < drivers.table().rowCount(); ++driver) {
            drivers.set(driver, "depot", scenario.drivers[driver].isOccasional() ? "" : scenario.depots.front().id);
        }
        return std::move(drivers).finish();
    }
    return std::move(editor).finish();
}

TableSet withPlacesMoved(const Scenario& scenario, std::span<const PlaceMove> moves) {
    std::multimap<std::string_view, int> rowsOfCustomer;
    for (int row = 0; row < std::ssize(scenario.listedJobs()); ++row) {
        rowsOfCustomer.emplace(scenario.jobs[row].id, row);
    }
    TableSet tables = scenario.tables;
    for (const TableKind kind : allTableKinds) {
        if (!std::ranges::contains(moves, kind, &PlaceMove::kind)) {
            continue;
        }
        TableEditor editor(tables, kind);
        for (const PlaceMove& move :
             moves | std::views::filter([&](const PlaceMove& one) { return one.kind == kind; })) {
            kind == TableKind::Customers
                ? moveCustomer(editor, scenario, rowsOfCustomer, move)
                : editor.setPosition(move.row, kind == TableKind::Drivers ? "start_" : "", move.to, scenario.planar);
        }
        tables = std::move(editor).finish();
    }
    return tables;
}

} // namespace routewright::planning
