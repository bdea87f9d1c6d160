#include "io/exports/export_plan.h"

#include "domain/word_lists.h"
#include "domain/wording.h"
#include "io/csv/csv_writer.h"
#include "io/exports/plan_folder.h"
#include "io/exports/plan_maps.h"
#include "io/exports/plan_tables.h"
#include "io/exports/week_tables.h"
#include "io/workbook/workbook.h"

#include <fmt/core.h>

#include <deque>
#include <future>

namespace routewright {
namespace {

struct PlanTable {
    std::string name;
    Table (*make)(const Scenario&, const Plan&, const Audit&);
};

std::vector<PlanTable> tablesFor(const Scenario& scenario) {
    std::vector<PlanTable> tables{{"stops", stopsTable}, {"routes", routesTable}, {"unserved", unservedTable}};
    if (scenario.days.size() > 1) {
        tables.push_back({"consistency", consistencyTable});
    }
    if (scenario.settings.model == ModelKind::Flexible || scenario.hasDiscounts()) {
        tables.push_back({"offers", offersTable});
    }
    if (scenario.settings.model == ModelKind::Dispatch) {
        tables.push_back({"waves", wavesTable});
    }
    if (scenario.hasDriver(&Driver::hasLegalHours)) {
        tables.push_back({"log", logTable});
    }
    if (scenario.hasBatteries() || scenario.hasCo2()) {
        tables.push_back({"fleets", fleetsTable});
    }
    if (scenario.days.size() > 1 && scenario.settings.model != ModelKind::Dispatch) {
        tables.insert(tables.end(), {{"master_schedule", masterScheduleTable}, {"promises", promisesTable}});
    }
    if (scenario.hasJob([](const Job& job) { return job.usual.isGiven(); })) {
        tables.push_back({"changes", changesTable});
    }
    return tables;
}

/// In our own figures only: an id such as 1.5 stays as it is.
Table withDecimalCommas(const Table& table) {
    constexpr std::string_view figures =
        "lat lon x y wait late load volume battery distance worked cost_to_add duration driving service cost revenue "
        "resting charging carrier_cost arrival_spread route_novelty rate flexibility discount fee share_of_fee gain "
        "mean_delivery_time longest_delivery_time energy energy_cost co2 parked setup reloading breaks paid overtime";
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

std::vector<std::string> planFileNames(const Scenario& scenario, const ExportOptions& options) {
    std::vector<std::string> names;
    for (const std::string& format : options.formats) {
        if (format == "csv") {
            std::ranges::transform(tablesFor(scenario), std::back_inserter(names),
                                   [](const PlanTable& table) { return table.name + ".csv"; });
        } else {
            names.push_back("plan." + format);
        }
    }
    names.emplace_back("plan.json");
    return names;
}

std::expected<std::vector<OutputFile>, Problem> planFiles(const Scenario& scenario, const Plan& plan,
                                                          const ExportOptions& options, BrokenRules broken) {
    if (std::optional<Problem> obstacle = exportObstacle(scenario, options)) {
        return std::unexpected(std::move(*obstacle));
    }
    std::future<std::string> json = std::async(std::launch::async, [&] { return toJson(plan); });
    const Audit audit = auditPlan(scenario, plan);
    if (broken == BrokenRules::Refused ? !audit.violations.empty() : !isWellFormed(audit)) {
        return std::unexpected(
            Problem{.message = "The plan does not fit the scenario. " + audit.violations.front().message,
                    .remedy = "Solve again, and export the new plan."});
    }
    const auto wants = [&](std::string_view format) { return std::ranges::contains(options.formats, format); };
    std::vector<OutputFile> files;
    std::vector<std::pair<std::string, const Table*>> sheets;
    std::deque<Table> tables;
    for (const auto& [name, make] : tablesFor(scenario)) {
        const Table& table = tables.emplace_back(make(scenario, plan, audit));
        sheets.emplace_back(name, &table);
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
    files.push_back({"plan.json", json.get()});
    return files;
}

std::expected<void, Problem> exportPlan(const Scenario& scenario, const Plan& plan, const std::filesystem::path& folder,
                                        const ExportOptions& options) {
    return planFiles(scenario, plan, options).and_then([&](const std::vector<OutputFile>& files) {
        return planFolder(folder, scenario, options)
            .write(files, recordedAs(files.back()))
            .transform([](const Problems& /*notes*/) {});
    });
}

std::expected<void, Problem> exportPlan(const Scenario& scenario, const Plan& plan,
                                        const std::filesystem::path& folder) {
    return exportPlan(scenario, plan, folder, {});
}

} // namespace routewright
