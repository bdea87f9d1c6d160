#include "io/scenario/table_readers.h"

namespace routewright {

void readDepots(Sheet& sheet, PlaceBook& places, Scenario& scenario) {
    places.requireColumns(sheet);
    for (int row = 0; row < sheet.rowCount(); ++row) {
        scenario.depots.push_back({.id = std::string(sheet.cell(row, "id").text()),
                                   .name = std::string(sheet.cell(row, "name").text()),
                                   .place = places.addRow(sheet, row),
                                   .hours = sheet.window(row, "open", "close"),
                                   .reloadTime = sheet.cell(row, "reload_time").duration().value_or(Duration())});
        scenario.places.back().isDepot = true;
    }
}

void readRechargers(Sheet& sheet, PlaceBook& places, Scenario& scenario) {
    places.requireColumns(sheet);
    const bool hasPower = sheet.require("power");
    for (int row = 0; row < sheet.rowCount(); ++row) {
        const Cell power = sheet.cell(row, "power");
        if (hasPower && power.isBlank()) {
            power.fail("The recharger's power is missing.", "Enter it in kW.");
        }
        scenario.rechargers.push_back({.id = std::string(sheet.cell(row, "id").text()),
                                       .name = std::string(sheet.cell(row, "name").text()),
                                       .place = places.addRow(sheet, row),
                                       .power = perHour<Energy>(power.number(Range::Positive).value_or(0)),
                                       .price = {sheet.cell(row, "price").number().value_or(0)},
                                       .plugs = sheet.cell(row, "plugs").wholeNumber().value_or(Recharger().plugs)});
    }
}

} // namespace routewright
