#include "api/models.h"

#include "dispatch/dispatch.h"
#include "domain/headings.h"
#include "domain/settings_table.h"
#include "io/scenario/magnitudes.h"
#include "papers/methods.h"
#include "rules/all.h"

#include <fmt/core.h>

#include <algorithm>

namespace routewright {
namespace {

void objectToFeatures(const Scenario& scenario, Problems& problems) {
    for (const Feature* feature : features()) {
        if (scenario.settings.model == ModelKind::Dispatch && !feature->isKeptInDispatch && feature->isIn(scenario)) {
            refuse(scenario, *feature, fmt::format("The dispatch model cannot plan with {}.", feature->title),
                   "Choose another model, or clear the cell.", problems);
        } else if (feature->conflict != nullptr && feature->conflict->isIn(scenario) && feature->isIn(scenario)) {
            refuse(scenario, *feature,
                   fmt::format("A plan cannot have both {} and {}.", feature->title, feature->conflict->title),
                   fmt::format("Clear the cell, or do without {}.", feature->conflict->title), problems);
        } else if (feature->object != nullptr) {
            feature->object(scenario, problems);
        }
    }
}

void objectToSizes(const Scenario& scenario, Problems& problems) {
    const bool asksServer = !scenario.settings.roads.osrm.empty() && scenario.tables.find(TableKind::Matrix) == nullptr;
    for (const std::string_view key : {"vehicle_weight", "vehicle_height"}) {
        if (asksServer && findSettingRow(scenario.tables, key)) {
            problems.push_back(settingProblem(scenario.tables, key,
                                              fmt::format("An OSRM server cannot be told to keep to {}.", key),
                                              "Clear osrm and drive on an extract, or build the size into the server's "
                                              "profile and clear this setting."));
        }
    }
}

/// What is left after the objections: choices, prices, and limits that no plan could break.
void listUnused(const Scenario& scenario, Problems& problems) {
    const ModelKind model = scenario.settings.model;
    const auto noteIfUnused = [&](std::optional<ModelKind> preset, const Table& table, int row, std::string column,
                                  std::string_view what) {
        if (preset && (preset == ModelKind::Dispatch) != (model == ModelKind::Dispatch)) {
            problems.push_back(
                {Severity::Warning, table.file(), row, std::move(column),
                 fmt::format("The {} model does not use {}.", wordFor(model), what),
                 model == ModelKind::Dispatch ? "It is for the other models." : "It is for the dispatch model."});
        }
    };
    for (const TableKind kind : {TableKind::Customers, TableKind::Drivers}) {
        const Table& table = *scenario.tables.find(kind);
        for (int column = 0; const ColumnInfo* info : rolesOf(kind, table)) {
            if (info != nullptr && table.isFilled(column)) {
                noteIfUnused(info->preset, table, table.headerNumber(), table.header()[column], "this column");
            }
            ++column;
        }
    }
    for (const SettingInfo& setting : knownSettings()) {
        if (const std::optional<int> row = findSettingRow(scenario.tables, setting.key)) {
            const Table& table = *scenario.tables.find(TableKind::Settings);
            noteIfUnused(setting.preset, table, table.rowNumber(*row), {}, setting.key);
        }
    }
    for (const auto& [kind, preset] :
         {std::pair{TableKind::Rechargers, ModelKind::Longhaul}, {TableKind::History, ModelKind::Dispatch}}) {
        if (const Table* table = scenario.tables.find(kind); table != nullptr && table->rowCount() > 0) {
            noteIfUnused(preset, *table, 0, {}, "this table");
        }
    }
}

} // namespace

std::span<const std::string_view> methodsOf(ModelKind model) {
    return papers::methodsOf(model);
}

Problems modelProblems(const Scenario& scenario) {
    Problems problems;
    objectToFeatures(scenario, problems);
    if (scenario.settings.model == ModelKind::Dispatch) {
        std::ranges::move(dispatch::objections(scenario), std::back_inserter(problems));
    }
    std::ranges::move(magnitudeProblems(scenario), std::back_inserter(problems));
    objectToSizes(scenario, problems);
    if (!hasErrors(problems)) {
        listUnused(scenario, problems);
    }
    return problems;
}

Plan planUnchecked(const SolveRequest& request) {
    const Scenario& scenario = *request.scenario;
    if (scenario.settings.model == ModelKind::Dispatch) {
        return dispatch::solve(request);
    }
    Plan plan = solver::solve(request, papers::methodFor(request));
    if (scenario.settings.model == ModelKind::Consistent && !rules::consistency.isIn(scenario)) {
        plan.objectiveDaysAlone = plan.objective;
    }
    return plan;
}

} // namespace routewright
