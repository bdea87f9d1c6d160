#pragma once

#include "io/scenario/place_book.h"

/// One reader a table. Each adds to the scenario, reports what is wrong, and carries on, so that all problems show.
namespace routewright {

/// What a feature reads a job or a driver from.
struct SheetRow {
    Sheet* sheet;
    int row;
    const PlaceBook* places;

    [[nodiscard]] Cell operator[](std::string_view column) const { return sheet->cell(row, column); }
};

struct OpenSheets {
    Sheet* depots; ///< Null if it is missing.
    Sheet* customers;
    Sheet* drivers;
    Sheet* settings; ///< Null without such a table.
};

void readDepots(Sheet& sheet, PlaceBook& places, Scenario& scenario);
void readRechargers(Sheet& sheet, PlaceBook& places, Scenario& scenario);

/// After the depots.
void readCustomers(Sheet& sheet, PlaceBook& places, Scenario& scenario);

/// After the customers, who bring the days.
void readDrivers(Sheet& sheet, PlaceBook& places, Scenario& scenario);

/// A window at 2:00 belongs to the night of a shift that began the evening before. Any other stays as it is.
[[nodiscard]] TimeWindow withinShift(TimeWindow window, TimeWindow shift);

/// After the drivers. Where the shifts run over midnight, 2:00 is the one that lies in them.
void moveWindowsIntoNightShifts(Sheet& customers, Scenario& scenario);

/// After the places: the defaults differ on a plane.
[[nodiscard]] Settings readSettings(Sheet& sheet, bool planar);
[[nodiscard]] Settings defaultSettings(bool planar);

/// After everything else.
void readMatrix(Sheet& sheet, const PlaceBook& places, Scenario& scenario);

/// After the matrix. Unless all else was read without error, it only checks its own cells.
void readTraffic(Sheet& sheet, const PlaceBook& places, Scenario& scenario, bool isRestWhole);

/// For `dispatch`, after the customers and the settings. It clears what that model does not use.
void readOrders(Sheet& customers, Scenario& scenario);

/// Likewise after the drivers. It adds the third party, if there is one.
void readRiders(Sheet& drivers, Scenario& scenario);

void readHistory(Sheet& sheet, PlaceBook& places, Scenario& scenario);

} // namespace routewright
