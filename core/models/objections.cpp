#include "models/objections.h"

#include "domain/names.h"
#include "domain/vocabulary.h"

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

Problems objectionsToOccasionalDrivers(const Scenario& scenario) {
    Problems problems;
    for (int row = 0; row < std::ssize(scenario.drivers); ++row) {
        if (const Driver& driver = scenario.drivers[row]; driver.count > 0 && !driver.homeDepot) {
            problems.push_back(
                driverProblem(scenario, row, scenario.planar ? "start_x" : "start_lat",
                              fmt::format("The {} model has no occasional drivers; that takes the crowd model.",
                                          wordFor(scenario.settings.model)),
                              "To plan without them, set the row's count to 0, or make the start position a depot."));
        }
    }
    return problems;
}

} // namespace routewright
