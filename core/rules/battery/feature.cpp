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

bool recharges(const Scenario& scenario) {
    return scenario.hasBatteries() && !scenario.rechargers.empty();
}

constexpr std::array chargingSettings{
    SettingInfo{.key = "charging",
                .title = "Charging",
                .help = "Plans fill the battery. A proof needs that to be the rule.",
                .choices = choicesAt<&Settings::charging>("Any amount would do|Always to full"),
                .isOffered = recharges}};

void presetCharging(const OpenSheets& /*sheets*/, Scenario& scenario) {
    if (scenario.settings.maxWork.isLimited() && !findSettingRow(scenario.tables, "charging")) {
        scenario.settings.charging = Charging::Full;
    }
}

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
                               ? errorAt(scenario.tables, TableKind::Drivers, row, "consumption",
                                         "The vehicle has a battery and no consumption, so its range has no limit.",
                                         "Enter the kWh for each unit of distance.")
                               : errorAt(scenario.tables, TableKind::Drivers, row, "battery",
                                         "The vehicle has a consumption and no battery, so its range has no limit.",
                                         "Enter the battery's kWh, or clear the consumption."));
        problems.back().severity = Severity::Warning;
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

// It widens the choice, and the solver makes no use of it.
constinit const Feature partialCharging{
    .title = "partial charging",
    .settings = chargingSettings,
    .finishReading = presetCharging,
    .isUsed =
        [](const Scenario& scenario) { return recharges(scenario) && scenario.settings.charging == Charging::Partial; },
    .isKeptInDispatch = true};

} // namespace routewright::rules
