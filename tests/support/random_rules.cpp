#include "api/load_tables.h"
#include "domain/names.h"
#include "domain/settings_table.h"
#include "io/table_editor.h"
#include "tests/support/dice.h"

#include <array>
#include <functional>

namespace routewright::testing {
namespace {

using Cells = std::vector<std::pair<std::string_view, std::string>>;

void changeRows(TableSet& tables, TableKind kind, int more, const std::function<Cells(int row)>& cellsOf) {
    TableEditor editor(tables, kind);
    const int first = more > 0 ? editor.table().rowCount() : 0;
    for (int count = 0; count < more; ++count) {
        editor.addRow();
    }
    for (int row = first; row < editor.table().rowCount(); ++row) {
        for (const auto& [column, text] : cellsOf(row)) {
            editor.set(row, column, text);
        }
    }
    tables = std::move(editor).finish();
}

void addOccasionalDrivers(TableSet& tables, Dice& dice) {
    changeRows(tables, TableKind::Drivers, dice.between(1, 2), [&](int row) -> Cells {
        return {{"id", "home" + std::to_string(row)},
                {"start_x", dice.number(0, 20)},
                {"start_y", dice.number(0, 20)},
                {"capacity", dice.number(6, 14)},
                {"skills", "cold"},
                {"returns", dice.sometimes(0.3, "yes")},
                {"cost_per_distance", "1"}};
    });
}

void addBatteries(TableSet& tables, Dice& dice) {
    putSetting(tables, "charging", "full");
    changeRows(tables, TableKind::Drivers, 0, [&](int /*row*/) {
        return dice.chance(0.7) ? Cells{{"battery", dice.number(14, 40)}, {"consumption", "1"}} : Cells();
    });
    changeRows(tables, TableKind::Rechargers, dice.between(1, 2), [&](int row) -> Cells {
        return {
            {"id", "R" + std::to_string(row)}, {"x", dice.number(0, 20)}, {"y", dice.number(0, 20)}, {"power", "60"}};
    });
}

void addDiscounts(TableSet& tables, Dice& dice) {
    changeRows(tables, TableKind::Customers, 0, [&](int /*row*/) {
        const int asked = dice.between(5, 40);
        const Cells cells{{"earliest", std::to_string(asked)},
                          {"latest", dice.number(asked, asked + 4)},
                          {"max_flex", dice.number(1, 8) + "|" + dice.number(9, 30)},
                          {"flex_price", "6|30"}};
        return dice.chance(0.8) ? cells : Cells();
    });
}

void addHours(TableSet& tables, Dice& dice, bool hasLayovers) {
    putSetting(tables, "max_work", hasLayovers ? dice.number(25, 45) : dice.number(35, 70));
    putSetting(tables, "layovers", hasLayovers ? "allowed" : "forbidden");
    putSetting(tables, "min_layover", "6");
    putSetting(tables, "max_layover", "8");
}

/// Neither symmetric nor metric, and with some roads missing.
void addMatrix(TableSet& tables, Dice& dice) {
    const std::vector<Place> places = loadTables(tables).scenario->places;
    Table matrix("matrix.csv", {"from", "to", "distance", "duration"});
    for (const Place& from : places) {
        for (const Place& to : places) {
            if (from.key != to.key && dice.chance(0.9)) {
                matrix.addRow({from.key, to.key, dice.number(1, 20), dice.number(1, 20)});
            }
        }
    }
    tables.put(TableKind::Matrix, std::move(matrix));
}

std::string drawWindows(Dice& dice) {
    std::string windows;
    for (int from = dice.between(0, 30), left = dice.between(1, 3); left > 0; --left) {
        const int until = from + dice.between(0, 14);
        windows += (windows.empty() ? "" : "|") + std::to_string(from) + "-" + std::to_string(until);
        from = until + dice.between(1, 25);
    }
    return windows;
}

void addShiftRulesToJobs(TableSet& tables, Dice& dice) {
    const double windows = dice.usage() * 1.5;
    const double setups = dice.usage() * 1.5;
    const double releases = dice.usage() * (dice.chance(0.6) ? 1 : 0);
    const double loads = dice.usage() * 1.8;
    const double priorities = dice.usage() * 1.5;
    const TableEditor before(tables, TableKind::Customers);
    // Two jobs at one door, for the sake of their setups.
    const bool sharesDoor = setups > 0 && before.text(0, "day").empty();
    changeRows(tables, TableKind::Customers, 0, [&](int row) {
        const bool hasPickup = !before.text(row, "pickup_x").empty();
        Cells cells{{"windows", dice.sometimes(windows, drawWindows(dice))},
                    {"pickup_windows", dice.sometimes(hasPickup ? windows / 2 : 0, drawWindows(dice))},
                    {"setup", dice.sometimes(setups, dice.number(1, 6))},
                    {"release", dice.sometimes(hasPickup ? 0 : releases, dice.number(1, 45))},
                    {"demand_pallets", dice.sometimes(loads, dice.number(1, 3))},
                    {"collect_pallets", dice.sometimes(loads / 3, dice.number(1, 3))},
                    {"priority", dice.sometimes(priorities, dice.number(0, 3))}};
        if (sharesDoor && row == 1) {
            cells.insert(cells.end(),
                         {{"x", std::string(before.text(0, "x"))}, {"y", std::string(before.text(0, "y"))}});
        }
        return cells;
    });
}

Cells drawBreaks(Dice& dice, bool mayHaveWindows) {
    const int first = dice.between(10, 50);
    const int second = first + dice.between(0, 25);
    const std::string after = dice.number(12, 40);
    const std::array kinds{
        Cells{{"break_duration", dice.number(2, 8)}, {"break_after", after}},
        Cells{{"break_duration", dice.number(2, 10)},
              {"break_earliest", std::to_string(first)},
              {"break_latest", dice.number(first, first + 15)},
              {"break_after", dice.sometimes(0.25, after)}},
        Cells{{"break_duration", dice.number(2, 8) + "|" + dice.number(2, 8)},
              {"break_earliest", std::to_string(first) + "|" + std::to_string(second)},
              {"break_latest", dice.number(first, first + 20) + "|" + dice.number(second, second + 10)},
              {"break_after", dice.sometimes(0.15, after)}}};
    return kinds.at(mayHaveWindows ? dice.between(0, 2) : 0);
}

void addShiftRulesToDrivers(TableSet& tables, Dice& dice) {
    const std::shared_ptr<const Scenario> scenario = loadTables(tables).scenario;
    const Settings& settings = scenario->settings;
    const double reloads = dice.usage() * 1.8;
    const double breaks = settings.waiting == Waiting::Allowed ? dice.usage() * 1.8 : 0;
    const double pay = dice.usage() * 1.8;
    changeRows(tables, TableKind::Drivers, 0, [&](int row) {
        const Driver& driver = scenario->drivers[row];
        Cells cells = dice.chance(breaks) ? drawBreaks(dice, !settings.allowsLayovers()) : Cells();
        cells.insert(cells.end(),
                     {{"capacity_pallets", dice.number(3, 5)},
                      {"max_trips", dice.sometimes(driver.isOccasional() ? 0 : reloads, dice.number(2, 3))},
                      {"cost_per_duty_hour", dice.sometimes(pay, "30")},
                      {"overtime_cost_per_hour", dice.sometimes(pay / 2, "120")},
                      dice.chance(0.7) ? Cells::value_type{"overtime_after", dice.number(15, 50)}
                                       : Cells::value_type{"max_overtime", "10"}});
        if (driver.endDepot == driver.homeDepot && driver.endPlace && tables.find(TableKind::Matrix) == nullptr &&
            dice.chance(0.15)) {
            cells.insert(cells.end(),
                         {{"end_depot", ""}, {"end_x", dice.number(0, 20)}, {"end_y", dice.number(0, 20)}});
        }
        return cells;
    });
    changeRows(tables, TableKind::Depots, 0, [&](int /*row*/) { return Cells{{"reload_time", dice.number(0, 5)}}; });
    // Against a price for delays, the best departure need not be a whole minute.
    if (!settings.lateCost && !scenario->hasDiscounts() && dice.chance(pay / 3)) {
        putSetting(tables, "balance_cost", "20");
    }
}

/// Slow vehicles, and with a matrix also trucks that have some legs of their own and lack others.
void addProfiles(TableSet& tables, unsigned seed) {
    Dice dice(seed + 55'555, Shape::Spread);
    if (!dice.chance(tables.find(TableKind::Matrix) != nullptr ? 0.6 : 0.2)) {
        return;
    }
    changeRows(tables, TableKind::Drivers, 0, [&](int /*row*/) -> Cells {
        return {{"speed_factor", dice.sometimes(0.4, "0.5")}, {"profile", dice.sometimes(0.5, "truck")}};
    });
    if (const Table* common = tables.find(TableKind::Matrix)) {
        Table matrix("matrix.csv", {"from", "to", "distance", "duration", "profile"});
        for (int row = 0; row < common->rowCount(); ++row) {
            matrix.addRow({common->cell(row, 0), common->cell(row, 1), common->cell(row, 2), common->cell(row, 3), ""});
            if (const bool isOpen = dice.chance(0.8); dice.chance(0.5)) {
                matrix.addRow({common->cell(row, 0), common->cell(row, 1), isOpen ? dice.number(1, 20) : "",
                               isOpen ? dice.number(1, 20) : "", "truck"});
            }
        }
        tables.put(TableKind::Matrix, std::move(matrix));
    }
}

/// `rarity` thins out the rules of the papers.
TableSet drawRules(unsigned seed, int jobs, double rarity) {
    Dice dice(seed + 77'777, Shape::Spread);
    const bool isWeek = dice.chance(0.3 / rarity);
    Csv csv = isWeek ? randomWeek(seed, jobs + 1) : randomScenario(seed, jobs);
    csv.matrix.clear();
    TableSet tables = scenarioOf(csv)->tables;
    const auto model = static_cast<ModelKind>(dice.between(0, 4));
    putSetting(tables, "model", std::string(wordsFor<ModelKind>[std::to_underlying(model)]));
    // Layovers are the one rule that a week refuses.
    putSetting(tables, "layovers", isWeek ? "forbidden" : "");
    for (const auto add : {addOccasionalDrivers, addBatteries, addDiscounts}) {
        if (dice.chance(0.35 / rarity)) {
            add(tables, dice);
        }
    }
    if (dice.chance(0.3 / rarity)) {
        addHours(tables, dice, !isWeek && dice.chance(0.6));
    } else if (model == ModelKind::Longhaul) {
        // The oracle knows no legal hours, which are the default.
        putSetting(tables, "max_work", "14:00");
    }
    const double stops = dice.usage() * 1.6;
    const double distances = dice.usage() * 1.6;
    changeRows(tables, TableKind::Drivers, 0, [&](int /*row*/) -> Cells {
        return {{"shift_end", dice.number(80, 100)},
                {"max_stops", dice.sometimes(stops, dice.number(1, 2))},
                {"max_distance", dice.sometimes(distances, dice.number(20, 50))}};
    });
    if (dice.chance(0.2)) {
        addMatrix(tables, dice);
    }
    addProfiles(tables, seed);
    return tables;
}

} // namespace

std::shared_ptr<const Scenario> randomRules(unsigned seed, int jobs) {
    return loadTables(drawRules(seed, jobs, 1)).scenario;
}

std::shared_ptr<const Scenario> randomShifts(unsigned seed, int jobs) {
    TableSet tables = drawRules(seed, jobs, 2.5);
    Dice dice(seed + 99'999, Shape::Spread);
    addShiftRulesToJobs(tables, dice);
    addShiftRulesToDrivers(tables, dice);
    return loadTables(tables).scenario;
}

} // namespace routewright::testing
