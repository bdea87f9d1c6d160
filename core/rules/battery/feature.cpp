#include "rules/definition.h"

namespace routewright::rules {
namespace {

// clang-format off
constexpr auto batteryColumns = std::to_array<ColumnInfo>({
    {"battery", drivers, Number, M::Energy, Limit, "the battery",
     "battery; vehicle capacity load", "In kWh: an electric vehicle.", ModelKind::Longhaul},
    {"consumption", drivers, Number, M::Consumption, Limit, "the consumption",
     "consumption; vehicle battery distance", "In kWh for each distance unit.", ModelKind::Longhaul},
    {"power", rechargers, Number, M::Power, Limit, "the power", "power; charger maximum", "In kW; required."},
});
// clang-format on

void readBattery(const SheetRow& row, Driver& driver) {
    driver.battery = row["battery"].amountOr(Energy::unlimited());
    driver.consumption = {row["consumption"].number().value_or(0)};
}

void warnOfHalfABattery(const Scenario& scenario, Problems& problems) {
    for (int row = 0; row < std::ssize(scenario.drivers); ++row) {
        const Driver& driver = scenario.drivers[row];
        if (driver.count == 0 || driver.isElectric() == (driver.consumption.value > 0)) {
            continue;
        }
        problems.push_back(driver.isElectric()
                               ? warningAt(scenario.tables, TableKind::Drivers, row, "consumption",
                                           "The vehicle has a battery and no consumption, so its range has no limit.",
                                           "Enter the kWh for each unit of distance.")
                               : warningAt(scenario.tables, TableKind::Drivers, row, "battery",
                                           "The vehicle has a consumption and no battery, so its range has no limit.",
                                           "Enter the battery's kWh, or clear the consumption."));
    }
}

} // namespace

constinit const Feature battery{.title = "batteries",
                                .columns = batteryColumns,
                                .readDriver = readBattery,
                                .isUsed = [](const Scenario& scenario) { return scenario.hasBatteries(); },
                                .areAlike = agreeIn<&Driver::battery, &Driver::consumption>,
                                .object = warnOfHalfABattery,
                                .checks = &checking::batteryChecks,
                                .proof = Proof::Exact};

} // namespace routewright::rules
