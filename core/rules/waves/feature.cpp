#include "domain/headings.h"
#include "io/text/days.h"
#include "io/text/times.h"
#include "rules/definition.h"

namespace routewright::rules {
namespace {

// clang-format off
constexpr auto waveColumns = std::to_array<ColumnInfo>({
    {"ordered_at", jobs, TimeOfDay, M::Time, Limit, "when the order came in",
     "~order time | ~ordered +order +time", "When the order came in.", ModelKind::Dispatch},
    {"back_at", drivers, List, M::Time, Record, "when riders are back",
     "", "When riders who are out are back.", ModelKind::Dispatch},
});
// clang-format on

// clang-format off
constexpr auto waveSettings = std::to_array<SettingInfo>({
    {.key = "first_wave", .title = "First wave", .help = "As in 11:30.", .blank = "0", .measure = Measure::Time,
     .read = [](const Cell& value, Settings& to) { to.waves.first = value.timeOfDay().value_or(Duration()); },
     .preset = ModelKind::Dispatch},
    {.key = "wave_interval", .title = "Minutes between waves", .help = "An order goes with the next.", .blank = "15",
     .measure = Measure::Time,
     .read = [](const Cell& value, Settings& to) { to.waves.interval = value.duration().value_or(to.waves.interval); },
     .preset = ModelKind::Dispatch},
    {.key = "preparation", .title = "Preparation (minutes)", .help = "From a wave to its departure.", .blank = "0",
     .measure = Measure::Time,
     .read = [](const Cell& value, Settings& to) { to.waves.preparation = value.duration().value_or(Duration()); },
     .preset = ModelKind::Dispatch},
    {.key = "max_delivery_time", .title = "Longest delivery (minutes)",
     .help = "From the departure of the order's own wave.", .measure = Measure::Time,
     .read = [](const Cell& value, Settings& to) { to.waves.maxDeliveryTime = value.duration().value_or(Duration()); },
     .preset = ModelKind::Dispatch},
    {.key = "postponing", .title = "Postponing", .help = "Whether an order may wait for a later wave.",
     .choices = choicesAt<&Settings::waves, &WaveRules::postponing>("If it would be left over|Never"),
     .preset = ModelKind::Dispatch},
    {.key = "third_party_weight", .title = "Third-party weight",
     .help = "A hired minute counts as so many of an order's.", .blank = "Nobody is hired",
     .read = [](const Cell& value, Settings& to) { to.waves.thirdPartyWeight = value.number(); },
     .preset = ModelKind::Dispatch},
});
// clang-format on

void readWaves(const OpenSheets& sheets, Scenario& scenario) {
    if (isOutsideDispatch(scenario)) {
        return;
    }
    if (Duration& interval = scenario.settings.waves.interval; interval < Duration(0.1)) {
        sheets.settings->cell(findSettingRow(scenario.tables, "wave_interval").value_or(0), "value")
            .fail("Waves must be at least 0.1 minutes apart.", "Enter the minutes from one wave to the next.");
        interval = WaveRules().interval;
    }
    readOrders(*sheets.customers, scenario);
    readRiders(*sheets.drivers, scenario);
}

/// An order that came in on an earlier day, or before anyone can leave, holds nobody up. Beside jobs without dates, a
/// date is taken for such a record.
bool comesInLater(std::string_view text, std::string_view label, Duration firstChance) {
    const auto time = parseTime(text);
    const auto day = parseDate(label);
    if (!time || (time->date && (!day || time->date < day))) {
        return false;
    }
    return (time->date && time->date > day) || time->minutes > firstChance;
}

/// Another model does not read the waves' limits, so it is refused wherever a plan could break them.
void objectOutsideDispatch(const Scenario& scenario, Problems& problems) {
    if (!isOutsideDispatch(scenario)) {
        return;
    }
    const auto cannotKeep = [&](std::string_view limit) {
        return fmt::format("The {} model cannot keep to {}.", wordFor(scenario.settings.model), limit);
    };
    const auto refuseCells = [&](TableKind kind, std::string_view name, std::string_view otherwise, const auto& binds) {
        const Table& table = *scenario.tables.find(kind);
        const std::optional<int> column = findColumn(kind, table, name);
        const auto isRefused = [&](int row) {
            return column && !table.cell(row, *column).empty() && binds(row, table.cell(row, *column));
        };
        refuseRows(scenario.tables, kind, name, isRefused, cannotKeep(name),
                   fmt::format("Choose the dispatch model, or {}.", otherwise), problems);
    };
    if (findSettingRow(scenario.tables, "max_delivery_time")) {
        problems.push_back(settingProblem(scenario.tables, "max_delivery_time", cannotKeep("max_delivery_time"),
                                          "Choose the dispatch model, or clear the setting."));
    }
    refuseCells(TableKind::Drivers, "back_at", "give the time as shift_start instead",
                [&](int row, std::string_view /*text*/) { return scenario.drivers[row].count > 0; });
    Duration firstChance = Duration::unlimited();
    for (const Driver& driver : scenario.drivers) {
        firstChance = driver.presentCount() > 0 ? min(firstChance, scenario.firstChanceOf(driver)) : firstChance;
    }
    refuseCells(TableKind::Customers, "ordered_at", "ignore the column if all orders are in before the routes leave",
                [&](int row, std::string_view text) {
                    return comesInLater(text, scenario.days[scenario.jobs[row].day], firstChance);
                });
}

} // namespace

// The dispatch model has proofs of its own.
constinit const Feature waves{.title = "waves",
                              .columns = waveColumns,
                              .settings = waveSettings,
                              .finishReading = readWaves,
                              .isUsed = [](const Scenario& scenario) { return !isOutsideDispatch(scenario); },
                              .object = objectOutsideDispatch,
                              .checks = &checking::waveChecks,
                              .isKeptInDispatch = true};

} // namespace routewright::rules
