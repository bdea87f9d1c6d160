#include "api/load_tables.h"
#include "domain/names.h"
#include "domain/settings_table.h"
#include "io/table_editor.h"
#include "tests/support/dice.h"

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

} // namespace

std::shared_ptr<const Scenario> randomRules(unsigned seed, int jobs) {
    Dice dice(seed + 77'777, Shape::Spread);
    const bool isWeek = dice.chance(0.3);
    Csv csv = isWeek ? randomWeek(seed, jobs + 1) : randomScenario(seed, jobs);
    csv.matrix.clear();
    TableSet tables = scenarioOf(csv)->tables;
    putSetting(tables, "model", std::string(wordsFor<ModelKind>[dice.between(0, 4)]));
    // Layovers are the one rule that a week refuses.
    putSetting(tables, "layovers", isWeek ? "forbidden" : "");
    for (const auto add : {addOccasionalDrivers, addBatteries, addDiscounts}) {
        if (dice.chance(0.35)) {
            add(tables, dice);
        }
    }
    if (dice.chance(0.3)) {
        addHours(tables, dice, !isWeek && dice.chance(0.6));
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
    return loadTables(tables).scenario;
}

} // namespace routewright::testing
