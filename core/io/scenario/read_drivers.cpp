#include "domain/feature.h"
#include "domain/wording.h"
#include "io/scenario/table_readers.h"
#include "io/text/days.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

namespace routewright {
namespace {

void readStart(Sheet& sheet, int row, PlaceBook& places, const Scenario& scenario, Driver& driver) {
    const Cell depot = sheet.cell(row, "depot");
    if (PlaceBook::hasPosition(sheet, row, "start_")) {
        const Position home = places.position(sheet, row, "start_").value_or(Position{});
        driver.startPlace = places.add(sheet, row, driver.id + ":start", home);
        if (!depot.isBlank()) {
            depot.fail("The driver has both a depot and a start position.", "Clear one of them.");
        }
        return;
    }
    if (depot.isBlank() && scenario.depots.size() > 1) {
        depot.fail("There are several depots, and the driver has none.", "Enter the id of the driver's depot.");
    }
    const int home = depot.isBlank() ? 0 : places.depot(depot, depot.text()).value_or(0);
    driver.homeDepot = home;
    driver.startPlace = scenario.depots.empty() ? 0 : scenario.depots[home].place;
}

void readOwnEnd(Sheet& sheet, int row, PlaceBook& places, Driver& driver) {
    const Position end = places.position(sheet, row, "end_").value_or(Position{});
    driver.endPlace = places.add(sheet, row, driver.id + ":end", end);
    if (const Cell depot = sheet.cell(row, "end_depot"); !depot.isBlank()) {
        depot.fail("The driver has both a depot and a position to end at.", "Clear one of them.");
    }
    if (const Cell returns = sheet.cell(row, "returns"); returns.yesOrNo() == false) {
        returns.fail("The route is to end both at its last delivery and at a position.", "Clear one of them.");
    }
}

void readEnd(Sheet& sheet, int row, PlaceBook& places, const Scenario& scenario, Driver& driver) {
    if (PlaceBook::hasPosition(sheet, row, "end_")) {
        readOwnEnd(sheet, row, places, driver);
        return;
    }
    const Cell end = sheet.cell(row, "end_depot");
    const std::optional<int> endDepot = end.isBlank() ? driver.homeDepot : places.depot(end, end.text());
    if (sheet.cell(row, "returns").yesOrNo().value_or(endDepot.has_value())) {
        driver.endDepot = endDepot;
        driver.endPlace = endDepot && !scenario.depots.empty() ? scenario.depots[*endDepot].place : driver.startPlace;
    } else if (!end.isBlank() && endDepot) {
        end.warn("This is ignored, because the driver does not return.",
                 fmt::format("Set {} to yes, or clear the cell.", sheet.headingOf("returns")));
    }
}

std::vector<bool> readWorkingDays(const Cell& cell, const Scenario& scenario) {
    const std::vector<std::string> listed = cell.list();
    std::vector<bool> worksOn;
    for (const std::string& label : scenario.days) {
        const auto covers = [day = Day(label)](const std::string& item) { return Day(item).covers(day); };
        worksOn.push_back(listed.empty() || std::ranges::any_of(listed, covers));
    }
    if (!worksOn.empty() && !std::ranges::contains(worksOn, true)) {
        cell.warn(fmt::format("No job falls on {}, so the driver gets none.", inQuotes(cell.text())),
                  "Name days as the customers' day column does, separated by |, or clear the cell.");
    }
    return worksOn;
}

std::vector<int> readAbsentUnits(const Cell& cell, int count) {
    std::set<int> units;
    for (const Cell& item : cell.items()) {
        const std::optional<int> unit = item.wholeNumber();
        if (unit == 0) {
            cell.fail("Drivers are numbered from 1.", "Write the numbers of those who are off, as in 2|5.");
        } else if (unit && *unit <= count) {
            units.insert(*unit);
        } else if (unit && count > 0) {
            cell.warn(fmt::format("The row has only {}, so {} is ignored.", counted(count, "driver"), *unit),
                      "Correct the number, or raise the count.");
        }
    }
    return {units.begin(), units.end()};
}

Driver readDriver(Sheet& sheet, int row, PlaceBook& places, const Scenario& scenario) {
    Driver driver{.id = std::string(sheet.cell(row, "id").text()),
                  .count = sheet.cell(row, "count").wholeNumber().value_or(1)};
    driver.absentUnits = readAbsentUnits(sheet.cell(row, "absent_units"), driver.count);
    readStart(sheet, row, places, scenario, driver);
    readEnd(sheet, row, places, scenario, driver);
    // A calendar reads them itself.
    driver.worksOn = scenario.firstDate ? std::vector{true} : readWorkingDays(sheet.cell(row, "days"), scenario);
    for (const Feature* feature : features()) {
        if (feature->readDriver != nullptr) {
            feature->readDriver({&sheet, row, &places}, driver);
        }
    }
    return driver;
}

} // namespace

void readDrivers(Sheet& sheet, PlaceBook& places, Scenario& scenario) {
    const bool hasIds = sheet.require("id");
    if (!scenario.planar) {
        sheet.expectClockTimes();
    }
    std::map<std::string_view, int> rows;
    for (int row = 0; row < sheet.rowCount(); ++row) {
        const Cell id = sheet.cell(row, "id");
        const auto [first, isNew] = rows.emplace(id.text(), row);
        if (hasIds && id.isBlank()) {
            id.fail("The id is missing.", "Give the row an id, or remove it.");
        } else if (hasIds && !isNew) {
            id.fail(fmt::format("The id {} is also in row {}.", inQuotes(id.text()),
                                sheet.table().rowNumber(first->second)),
                    "Give each row an id of its own, or use count for drivers that are alike.");
        }
        scenario.drivers.push_back(readDriver(sheet, row, places, scenario));
    }

    if (sheet.rowCount() > 0 && std::ranges::all_of(scenario.drivers, std::logical_not(), &Driver::count)) {
        sheet.report(Severity::Error,
                     sheet.table().header()[findColumn(TableKind::Drivers, sheet.table(), "count").value_or(0)],
                     "There are no drivers: every count is 0.", "Raise a count.");
    } else if (sheet.rowCount() > 0 &&
               std::ranges::all_of(scenario.drivers, std::logical_not(), &Driver::presentCount)) {
        sheet.report(Severity::Error, "absent_units", "There are no drivers: all are absent.", "Clear a cell.");
    }
}

} // namespace routewright
