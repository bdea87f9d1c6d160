#include "domain/feature.h"

#include "domain/headings.h"
#include "domain/problems.h"
#include "domain/settings_table.h"

#include <fmt/core.h>

#include <algorithm>

namespace routewright {

bool areAlike(const Driver& a, const Driver& b) {
    return a.startPlace == b.startPlace && a.endPlace == b.endPlace &&
           std::ranges::all_of(features(),
                               [&](const Feature* own) { return own->areAlike == nullptr || own->areAlike(a, b); });
}

ProofCoverage proofCoverageOf(const Scenario& scenario, std::span<const Feature* const> among) {
    ProofCoverage least;
    for (const Feature* feature : among) {
        if (feature->proof < least.proof && feature->isIn(scenario)) {
            least = {feature->proof, std::string(feature->title)};
        }
        for (const auto& [beside, proof] : feature->caveats) {
            if (proof < least.proof && feature->isIn(scenario) && beside->isIn(scenario)) {
                least = {proof, fmt::format("{} together with {}", feature->title, beside->title)};
            }
        }
    }
    return least;
}

void refuse(const Scenario& scenario, const Feature& feature, const std::string& message, const std::string& remedy,
            Problems& problems) {
    const size_t before = problems.size();
    for (const SettingInfo& setting : feature.settings) {
        if (findSettingRow(scenario.tables, setting.key)) {
            problems.push_back(settingProblem(scenario.tables, setting.key, message, remedy));
        }
    }
    for (const ColumnInfo& info : feature.columns) {
        const TableKind kind = info.isIn(TableKind::Traffic)   ? TableKind::Traffic
                               : info.isIn(TableKind::Drivers) ? TableKind::Drivers
                                                               : TableKind::Customers;
        const Table& table = *scenario.tables.find(kind);
        const std::optional<int> column = findColumn(kind, table, info.name);
        if (column && problems.size() == before) {
            const auto isFilled = [&](int row) {
                return !table.cell(row, *column).empty() &&
                       (kind != TableKind::Drivers || scenario.drivers[row].count > 0);
            };
            refuseRows(scenario.tables, kind, info.name, isFilled, message, remedy, problems);
        }
    }
    if (problems.size() == before) {
        problems.push_back(settingProblem(scenario.tables, "model", message, remedy));
    }
}

} // namespace routewright
