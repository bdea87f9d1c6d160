#include "io/exports/export_plan.h"

#include "domain/synonyms.h"
#include "domain/wording.h"
#include "io/csv/csv_writer.h"
#include "io/exports/plan_maps.h"
#include "io/exports/plan_tables.h"
#include "io/workbook/workbook.h"

#include <fmt/core.h>

namespace routewright {
namespace {

std::vector<Table> tablesOf(const Scenario& scenario, const Plan& plan, const Audit& audit) {
    std::vector<Table> tables;
    for (const auto& [make, applies] : {std::pair{&stopsTable, true},
                                        {&routesTable, true},
                                        {&unservedTable, true},
                                        {&consistencyTable, scenario.days.size() > 1},
                                        {&offersTable, scenario.settings.model == ModelKind::Flexible},
                                        {&wavesTable, scenario.settings.model == ModelKind::Dispatch}}) {
        if (applies) {
            tables.push_back(make(scenario, plan, audit));
        }
    }
    return tables;
}

/// In our own figures only: an id such as 1.5 stays as it is.
Table withDecimalCommas(const Table& table) {
    constexpr std::string_view figures =
        "lat lon x y wait late load volume battery distance worked cost_to_add duration driving service cost revenue "
        "resting charging carrier_cost arrival_spread route_novelty rate flexibility discount fee share_of_fee gain "
        "mean_delivery_time longest_delivery_time";
    Table changed(table.file(), table.header());
    for (int row = 0; row < table.rowCount(); ++row) {
        std::vector<std::string> cells(table.row(row).begin(), table.row(row).end());
        for (int column = 0; column < table.columnCount(); ++column) {
            if (std::string& cell = cells[column]; std::ranges::count(cell, '.') == 1 &&
                                                   cell.find_first_not_of("-.0123456789") == std::string::npos &&
                                                   isAmong(table.header()[column], figures)) {
                std::ranges::replace(cell, '.', ',');
            }
        }
        changed.addRow(std::move(cells));
    }
    return changed;
}

} // namespace

std::optional<Problem> exportObstacle(const Scenario& scenario, const ExportOptions& options) {
    for (const std::string& format : options.formats) {
        if (!isAmong(format, "csv xlsx geojson gpx")) {
            return Problem{.message = fmt::format("There is no format {}.", inQuotes(format)),
                           .remedy = "Use csv, xlsx, geojson or gpx."};
        }
        if (scenario.planar && isAmong(format, "geojson gpx")) {
            return Problem{.message = "GeoJSON and GPX need latitudes and longitudes, and this scenario is on a plane.",
                           .remedy = "Export CSV or a workbook."};
        }
    }
    if (!std::string_view(",;\t").contains(options.separator) ||
        !std::string_view(".,").contains(options.decimalMark)) {
        return Problem{.message = "CSV cannot be written with that separator or decimal mark.",
                       .remedy = "Separate by a comma, a semicolon or a tab, and use a point or a comma."};
    }
    return std::nullopt;
}

std::expected<std::vector<OutputFile>, Problem> planFiles(const Scenario& scenario, const Plan& plan,
                                                          const ExportOptions& options, BrokenRules broken) {
    if (std::optional<Problem> obstacle = exportObstacle(scenario, options)) {
        return std::unexpected(std::move(*obstacle));
    }
    const Audit audit = auditPlan(scenario, plan);
    if (broken == BrokenRules::Refused ? !audit.violations.empty() : !isWellFormed(audit)) {
        return std::unexpected(
            Problem{.message = "The plan does not fit the scenario. " + audit.violations.front().message,
                    .remedy = "Solve again, and export the new plan."});
    }
    const auto wants = [&](std::string_view format) { return std::ranges::contains(options.formats, format); };
    std::vector<OutputFile> files;
    std::vector<std::pair<std::string, const Table*>> sheets;
    const std::vector<Table> tables = tablesOf(scenario, plan, audit);
    for (const Table& table : tables) {
        sheets.emplace_back(table.file().substr(0, table.file().find('.')), &table);
        if (wants("csv")) {
            files.push_back({table.file(),
                             toCsv(options.decimalMark == ',' ? withDecimalCommas(table) : table, options.separator)});
        }
    }
    if (wants("xlsx")) {
        std::expected<std::string, Problem> book = toXlsx(sheets);
        if (!book) {
            return std::unexpected(book.error());
        }
        files.push_back({"plan.xlsx", std::move(*book)});
    }
    if (wants("geojson")) {
        files.push_back({"plan.geojson", toGeoJson(scenario, plan, audit)});
    }
    if (wants("gpx")) {
        files.push_back({"plan.gpx", toGpx(scenario, plan, audit)});
    }
    files.push_back({"plan.json", toJson(plan)});
    return files;
}

std::expected<void, Problem> exportPlan(const Scenario& scenario, const Plan& plan, const std::filesystem::path& folder,
                                        const ExportOptions& options) {
    return planFiles(scenario, plan, options).and_then([&](const std::vector<OutputFile>& files) {
        return writeFiles(folder, files);
    });
}

std::expected<void, Problem> exportPlan(const Scenario& scenario, const Plan& plan,
                                        const std::filesystem::path& folder) {
    return exportPlan(scenario, plan, folder, {});
}

} // namespace routewright
