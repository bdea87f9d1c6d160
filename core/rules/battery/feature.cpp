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

constexpr auto chargeColumns = std::to_array<ColumnInfo>({
    {"start_charge", drivers, Anything, M::Energy, Limit, "the charge on leaving",
     "from/departure load/battery/soc | ~soc; battery load vehicle type", "On leaving, in kWh or as in `80%`. Empty means full.",
     ModelKind::Longhaul},
    {"min_charge", drivers, Anything, M::Energy, Limit, "the battery's reserve",
     "minimum battery/soc | ~reserve | ?minimum load; battery load vehicle type soc",
     "The reserve that is never used, in kWh or as in `10%`.", ModelKind::Longhaul},
    {"charge_power", drivers, Number, M::Power, Limit, "the most power that the vehicle takes",
     "power charger/load; battery maximum vehicle", "The most kW that the vehicle takes.", ModelKind::Longhaul},
    {"price", rechargers, Number, M::MoneyPerEnergy, Limit, "the price of energy",
     "price/cost; battery charger", "For each kWh taken there."},
});

constexpr auto emissionColumns = std::to_array<ColumnInfo>({
    {"co2_per_distance", drivers, Number, M::Emission, Limit, "the CO2 of driving",
     "~co2 distance; weight vehicle each factor", "In kg for each distance unit. It is reported, and not minimised.",
     ModelKind::Longhaul},
});
// clang-format on

bool recharges(const Scenario& scenario) {
    return scenario.hasBatteries() && !scenario.rechargers.empty();
}

constexpr std::array chargingSettings{
    SettingInfo{.key = "charging",
                .title = "Charging",
                .help = "How much a call at a recharger takes.",
                .choices = choicesAt<&Settings::charging>("The cheapest amount|Always to full"),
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

std::optional<Energy> readCharge(const Cell& cell, const Driver& driver) {
    if (!driver.isElectric()) {
        return std::nullopt;
    }
    const std::optional<double> amount = cell.partOf(driver.battery.value);
    constexpr Energy smallBattery(5);
    if (amount > driver.battery.value) {
        cell.fail(fmt::format("{} is more than the battery holds.", inQuotes(cell.text())),
                  "Enter kWh, or a share as in 80%.");
    } else if (amount > 0 && amount <= 1 && driver.battery > smallBattery && cell.isBareNumber()) {
        cell.fail(fmt::format("{} may be kWh or a share of the battery.", inQuotes(cell.text())),
                  fmt::format("Write {}% or {} kWh.", numberText(100 * amount.value_or(0)), cell.text()));
    }
    return amount.transform([](double kilowattHours) { return Energy(kilowattHours); });
}

void readChargeLimits(const SheetRow& row, Driver& driver) {
    driver.startCharge = readCharge(row["start_charge"], driver).value_or(driver.startCharge);
    driver.minCharge = readCharge(row["min_charge"], driver).value_or(Energy());
    if (driver.startCharge < driver.minCharge) {
        row["start_charge"].fail("The vehicle leaves with less than its reserve.",
                                 fmt::format("Raise it, or lower {}.", row.sheet->headingOf("min_charge")));
    }
    if (const auto power = driver.isElectric() ? row["charge_power"].number(Range::Positive) : std::nullopt) {
        driver.chargePower = perHour<Energy>(*power);
    }
}

bool hasChargeLimits(const Scenario& scenario) {
    return scenario.hasDriver([&](const Driver& driver) {
        const auto differs = [&](const Recharger& recharger) {
            return recharger.price.value > 0 || driver.powerAt(recharger) != recharger.power;
        };
        return driver.isElectric() && (driver.startCharge < driver.battery || driver.minCharge > Energy() ||
                                       std::ranges::any_of(scenario.rechargers, differs));
    });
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

constexpr std::array partialCaveats{Caveat{&consistency}};

} // namespace

constinit const Feature battery{.title = "batteries",
                                .columns = batteryColumns,
                                .readDriver = readBattery,
                                .isUsed = [](const Scenario& scenario) { return scenario.hasBatteries(); },
                                .areAlike = agreeIn<&Driver::battery, &Driver::consumption>,
                                .object = warnOfHalfABattery,
                                .checks = &checking::batteryChecks,
                                .proof = Proof::Exact};

constinit const Feature chargeLimits{.title = "start_charge, min_charge, charge_power or prices for energy",
                                     .columns = chargeColumns,
                                     .readDriver = readChargeLimits,
                                     .isUsed = hasChargeLimits,
                                     .areAlike =
                                         agreeIn<&Driver::startCharge, &Driver::minCharge, &Driver::chargePower>,
                                     .proof = Proof::Relaxed};

constinit const Feature emissions{
    .title = "CO2",
    .columns = emissionColumns,
    .readDriver = [](const SheetRow& row, Driver& driver) { driver.co2PerDistance = row["co2_per_distance"].number(); },
    .isUsed = [](const Scenario& /*scenario*/) { return false; },
    .areAlike = agreeIn<&Driver::co2PerDistance>};

// It widens the choice, so the proof takes charging to need no time.
constinit const Feature partialCharging{
    .title = "partial charging",
    .settings = chargingSettings,
    .finishReading = presetCharging,
    .isUsed =
        [](const Scenario& scenario) { return recharges(scenario) && scenario.settings.charging == Charging::Partial; },
    .proof = Proof::Relaxed,
    .caveats = partialCaveats,
    .isKeptInDispatch = true};

} // namespace routewright::rules
