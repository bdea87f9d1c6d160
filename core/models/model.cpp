#include "models/model.h"

#include "domain/names.h"
#include "domain/settings_table.h"
#include "domain/vocabulary.h"
#include "domain/wording.h"
#include "models/consistent/consistent.h"
#include "models/crowd/crowd.h"
#include "models/flexible/flexible.h"
#include "models/longhaul/longhaul.h"
#include "models/objections.h"
#include "models/standard/standard.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>

namespace routewright {
namespace {

void listUnused(const Scenario& scenario, Problems& problems) {
    const ModelKind model = scenario.settings.model;
    const auto note = [&](const Table& table, int row, std::string column, std::string_view what, ModelKind user) {
        problems.push_back({Severity::Warning, table.file(), row, std::move(column),
                            fmt::format("The {} model does not use {}.", wordFor(model), what),
                            fmt::format("It is for the {} model.", wordFor(user))});
    };
    for (const TableKind kind : {TableKind::Customers, TableKind::Drivers}) {
        const Table* table = scenario.tables.find(kind);
        for (int column = 0; table != nullptr && column < table->columnCount(); ++column) {
            const ColumnInfo* info = recogniseColumn(kind, table->header()[column]);
            const auto isFilled = [&](int row) { return !table->row(row)[column].empty(); };
            if (info != nullptr && info->onlyIn.value_or(model) != model &&
                std::ranges::any_of(std::views::iota(0, table->rowCount()), isFilled)) {
                note(*table, table->headerNumber(), table->header()[column], "this column",
                     info->onlyIn.value_or(model));
            }
        }
    }
    for (const SettingInfo& setting : knownSettings()) {
        const std::optional<int> row = findSettingRow(scenario.tables, setting.key);
        if (row && setting.onlyIn.value_or(model) != model) {
            const Table& table = *scenario.tables.find(TableKind::Settings);
            note(table, table.rowNumber(*row), {}, setting.key, setting.onlyIn.value_or(model));
        }
    }
    for (const auto& [kind, user] :
         {std::pair{TableKind::Rechargers, ModelKind::Longhaul}, {TableKind::History, ModelKind::Dispatch}}) {
        if (const Table* table = scenario.tables.find(kind);
            table != nullptr && table->rowCount() > 0 && model != user) {
            note(*table, 0, {}, "this table", user);
        }
    }
}

} // namespace

std::span<const Model> availableModels() {
    static constexpr std::array<std::string_view, 3> methods{"auto", "search", "exact"};
    static constexpr std::array<std::string_view, 4> withMilp{"auto", "search", "exact", "milp"};
    static constexpr std::array<std::string_view, 6> ofCrowd{"auto", "search", "exact", "milp", "dive", "rules"};
    static constexpr std::array<std::string_view, 6> ofFlexible{"auto", "search", "exact", "milp", "gbd", "bdd"};
    static constexpr std::array models{
        Model{ModelKind::Standard, methods, standard::objections, standard::solve},
        Model{ModelKind::Longhaul, withMilp, longhaul::objections, longhaul::solve},
        Model{ModelKind::Consistent, withMilp, consistent::objections, consistent::solve},
        Model{ModelKind::Crowd, ofCrowd, objectionsToLongHauls, crowd::solve},
        Model{ModelKind::Flexible, ofFlexible, flexible::objections, flexible::solve}};
    return models;
}

const Model* findModel(ModelKind kind) {
    const std::span<const Model> models = availableModels();
    const auto found = std::ranges::find(models, kind, &Model::kind);
    return found == models.end() ? nullptr : &*found;
}

Problems modelProblems(const Scenario& scenario) {
    const Model* model = findModel(scenario.settings.model);
    if (model == nullptr) {
        const auto names =
            availableModels() | std::views::transform([](const Model& other) { return wordFor(other.kind); });
        return {
            settingProblem(scenario.tables, "model",
                           fmt::format("This version does not have the {} model.", wordFor(scenario.settings.model)),
                           fmt::format("Choose one of: {}.", joined(names)))};
    }
    Problems problems = model->objections(scenario);
    if (!hasErrors(problems)) {
        listUnused(scenario, problems);
    }
    return problems;
}

} // namespace routewright
