#include "api/objections.h"
#include "dispatch/dispatch.h"
#include "domain/headings.h"
#include "domain/names.h"
#include "domain/settings_table.h"
#include "io/scenario/magnitudes.h"
#include "papers/crowd/crowd.h"
#include "papers/flexible/flexible.h"
#include "papers/longhaul/longhaul.h"
#include "rules/waves/feature.h"
#include "solver/request.h"
#include "solver/solver.h"
#include "solver/week/solve_week.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>

namespace routewright {
namespace {

/// What is left after the objections: choices, prices, and limits that no plan could break.
void listUnused(const Scenario& scenario, Problems& problems) {
    const ModelKind model = scenario.settings.model;
    const auto note = [&](const Table& table, int row, std::string column, std::string_view what, ModelKind user) {
        problems.push_back({Severity::Warning, table.file(), row, std::move(column),
                            fmt::format("The {} model does not use {}.", wordFor(model), what),
                            fmt::format("It is for the {} model.", wordFor(user))});
    };
    for (const TableKind kind : {TableKind::Customers, TableKind::Drivers}) {
        const Table* table = scenario.tables.find(kind);
        const std::vector<const ColumnInfo*> roles =
            table != nullptr ? rolesOf(kind, *table) : std::vector<const ColumnInfo*>();
        for (int column = 0; column < std::ssize(roles); ++column) {
            const ColumnInfo* info = roles[column];
            if (info != nullptr && info->onlyIn.value_or(model) != model && table->isFilled(column)) {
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

Clock::time_point SolveRequest::deadlineForNotes() const {
    const auto now = Clock::now();
    return now + std::chrono::milliseconds(std::lround(1000 * std::clamp(deadline().secondsLeft(), 0.2, 1.0)));
}

const Model& modelOf(ModelKind kind) {
    static constexpr std::array<std::string_view, 3> methods{"auto", "search", "exact"};
    static constexpr std::array<std::string_view, 4> withMilp{"auto", "search", "exact", "milp"};
    static constexpr std::array<std::string_view, 6> ofCrowd{"auto", "search", "exact", "milp", "dive", "rules"};
    static constexpr std::array<std::string_view, 6> ofFlexible{"auto", "search", "exact", "milp", "gbd", "bdd"};
    // In the order of their kinds.
    static constexpr std::array models{Model{methods, solver::objections, solver::solve},
                                       Model{withMilp, scheduling::objections, scheduling::solve},
                                       Model{withMilp, week::objections, week::solve},
                                       Model{ofCrowd, objectionsToLongHauls, solver::solve},
                                       Model{ofFlexible, solver::objections, solver::solve},
                                       Model{methods, dispatch::objections, dispatch::solve}};
    return models.at(std::to_underlying(kind));
}

Problems modelProblems(const Scenario& scenario) {
    Problems problems = modelOf(scenario.settings.model).objections(scenario);
    std::ranges::move(magnitudeProblems(scenario), std::back_inserter(problems));
    std::ranges::move(objectionsToForeignLimits(scenario), std::back_inserter(problems));
    if (!hasErrors(problems)) {
        listUnused(scenario, problems);
    }
    return problems;
}

} // namespace routewright
