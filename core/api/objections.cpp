#include "api/objections.h"

#include "domain/headings.h"
#include "domain/names.h"
#include "domain/problems.h"
#include "domain/settings_table.h"
#include "domain/wording.h"

#include <fmt/core.h>

namespace routewright {

Problem driverProblem(const Scenario& scenario, int driver, std::string_view column, std::string message,
                      std::string remedy) {
    const Table& table = *scenario.tables.find(TableKind::Drivers);
    const std::optional<int> index = findColumn(TableKind::Drivers, table, column);
    return {Severity::Error,         table.file(),
            table.rowNumber(driver), index ? table.header()[*index] : std::string(column),
            std::move(message),      std::move(remedy)};
}

void refuseRows(const Scenario& scenario, TableKind kind, std::string_view column,
                const std::function<bool(int row)>& isRefused, const std::string& message, const std::string& remedy,
                Problems& problems) {
    constexpr int mostListed = 5;
    int count = 0;
    for (int row = 0; row < scenario.tables.find(kind)->rowCount(); ++row) {
        if (isRefused(row) && ++count <= mostListed) {
            problems.push_back(warningAt(scenario.tables, kind, row, column, message, remedy));
            problems.back().severity = Severity::Error;
        }
    }
    if (count > mostListed) {
        problems.back().message += fmt::format(" The same holds for {}.", counted(count - mostListed, "more row"));
    }
}

Problems objectionsToOccasionalDrivers(const Scenario& scenario) {
    Problems problems;
    for (int row = 0; row < std::ssize(scenario.drivers); ++row) {
        if (const Driver& driver = scenario.drivers[row]; driver.count > 0 && driver.isOccasional()) {
            problems.push_back(driverProblem(
                scenario, row, scenario.planar ? "start_x" : "start_lat",
                fmt::format("The {} model has no occasional drivers.", wordFor(scenario.settings.model)),
                "Choose the crowd model, or set the row's count to 0, or make the start position a depot."));
        }
    }
    return problems;
}

Problems objectionsToLongHauls(const Scenario& scenario) {
    const std::string_view model = wordFor(scenario.settings.model);
    Problems problems;
    for (int row = 0; row < std::ssize(scenario.drivers); ++row) {
        const Driver& driver = scenario.drivers[row];
        if (driver.count > 0 && driver.isElectric()) {
            problems.push_back(driverProblem(
                scenario, row, "battery", fmt::format("The {} model cannot keep to a battery's range.", model),
                "Choose the longhaul model, or clear the cell, or set the row's count to 0."));
        }
    }
    if (scenario.settings.maxWork.isLimited()) {
        problems.push_back(
            settingProblem(scenario.tables, "max_work", fmt::format("The {} model cannot keep to max_work.", model),
                           scenario.settings.model == ModelKind::Dispatch
                               ? "Choose the longhaul model, or give the drivers a shift instead."
                               : "Choose the longhaul model, or give the drivers a max_duration instead."));
    }
    return problems;
}

} // namespace routewright
