#include "io/exports/plan_folder.h"

#include "domain/scenario.h"
#include "domain/wording.h"
#include "io/csv/csv_reader.h"
#include "io/csv/csv_writer.h"
#include "io/exports/export_plan.h"
#include "io/exports/plan_json.h"
#include "io/table_files.h"
#include "io/text/checksum.h"
#include "io/workbook/workbook.h"

#include <algorithm>
#include <array>
#include <chrono>
#include <ranges>

namespace routewright {
namespace {

namespace fs = std::filesystem;
using namespace std::chrono_literals;

/// Of the exports, only the stops and the leftovers have what a table of customers needs.
bool isSourceOf(const Scenario& scenario, const fs::path& file) {
    const Table* customers = scenario.tables.find(TableKind::Customers);
    if (customers == nullptr || customers->rowCount() == 0 ||
        (customers->file() != file.filename() && !std::ranges::contains(customers->header(), "cost_to_add")) ||
        (file.extension() != ".csv" && file.extension() != ".xlsx")) {
        return false;
    }
    Problems ignored;
    const TableSet tables = readTables(file, ignored).value_or(TableSet());
    const Table* held = tables.find(TableKind::Customers);
    return held != nullptr && held->header() == customers->header() &&
           std::ranges::any_of(std::views::iota(0, held->rowCount()),
                               [&](int row) { return std::ranges::equal(held->row(row), customers->row(0)); });
}

bool hasColumn(const Table& table, std::string_view heading, const std::vector<std::string>& cells) {
    const auto column = std::ranges::find(table.header(), heading) - table.header().begin();
    return column < table.columnCount() &&
           std::ranges::equal(
               std::views::iota(0, table.rowCount()), cells, {}, [&](int row) { return table.row(row)[column]; });
}

struct Export {
    std::string_view name;
    std::string_view sign; ///< What a planner's own file of that name would not have.
};

constexpr auto exports = std::to_array<Export>({{"stops.csv", "cost_to_add"},
                                                {"routes.csv", "layovers"},
                                                {"unserved.csv", "cost_to_add"},
                                                {"consistency.csv", "distinct_legs"},
                                                {"offers.csv", "share_of_fee"},
                                                {"waves.csv", "longest_delivery_time"},
                                                {"log.csv", "log_day"},
                                                {"fleets.csv", "energy_cost"},
                                                {"master_schedule.csv", "master_sequence"},
                                                {"promises.csv", "promised_until"},
                                                {"changes.csv", "planned"},
                                                {"plan.geojson", R"(]},"properties":{"kind":")"},
                                                {"plan.gpx", R"(creator="Routewright")"},
                                                {"plan.xlsx", "PK"}});

bool hasSheetsOfAPlan(const fs::path& workbook) {
    Problems ignored;
    const std::vector<Grid> sheets = readWorkbook(workbook, ignored).value_or(std::vector<Grid>());
    return joined(sheets | std::views::transform(&Grid::name)).starts_with("stops, routes, unserved");
}

/// Whether a table is as it was written, as far as the plan can tell.
bool fits(std::string_view name, std::string_view bytes, const Plan& plan) {
    if (!name.ends_with(".csv")) {
        return true;
    }
    const std::optional<Table> table = asExported(bytes);
    std::vector<std::string> drivers;
    std::vector<std::string> stops;
    for (const Route& route : plan.routes) {
        drivers.push_back(route.driver);
        std::ranges::transform(route.events, std::back_inserter(stops), &Event::at);
    }
    std::vector<std::string> leftovers;
    std::ranges::transform(plan.unserved, std::back_inserter(leftovers), &Leftover::id);
    return table && (name != "routes.csv" || hasColumn(*table, "driver", drivers)) &&
           (name != "stops.csv" || hasColumn(*table, "id", stops)) &&
           (name != "unserved.csv" || hasColumn(*table, "id", leftovers));
}

/// A folder may have no record, as when its files were copied. Its plan.json then vouches for those that it gives
/// again byte for byte, and for those that fit it and were written just before it, as an export does. They in turn
/// vouch for the plan.json.
ExportFolder::Record vouchedFor(const fs::path& folder, const Scenario& scenario, const ExportOptions& options) {
    const std::string json = plainFileContent(folder / "plan.json").value_or("");
    const std::expected<Plan, Problem> plan = parsePlan(json, {});
    if (!plan || !json.starts_with("{\n \"model\": ") || !json.ends_with("\n}\n")) {
        return {};
    }
    const std::vector<OutputFile> again = planFiles(scenario, *plan, options).value_or(std::vector<OutputFile>());
    std::error_code error;
    const fs::file_time_type finished = fs::last_write_time(folder / "plan.json", error);
    const std::string mark = recordedAs(*plan);
    ExportFolder::Record record;
    bool isVouchedFor = false;
    for (const auto& [name, sign] : exports) {
        const std::string bytes = plainFileContent(folder / name).value_or("");
        if (!bytes.contains(sign) || (name.ends_with(".xlsx") && !hasSheetsOfAPlan(folder / name))) {
            continue;
        }
        const fs::file_time_type written = fs::last_write_time(folder / name, error);
        const bool isUnchanged = std::ranges::contains(again, bytes, &OutputFile::content) ||
                                 (written <= finished && written > finished - 1min && fits(name, bytes, *plan));
        record.emplace(name, ExportFolder::Entry{isUnchanged ? checksumOf(bytes) : "unknown", mark});
        isVouchedFor = isVouchedFor || isUnchanged;
    }
    if (isVouchedFor) {
        record.emplace("plan.json", ExportFolder::Entry{checksumOf(json), mark});
    }
    return record;
}

} // namespace

ExportFolder planFolder(const fs::path& folder, const Scenario& scenario, const ExportOptions& options) {
    return ExportFolder(folder, {.recognise =
                                     [&scenario, options](const fs::path& own, const ExportFolder::Record& known) {
                                         return known.contains("plan.json") ? ExportFolder::Record()
                                                                            : vouchedFor(own, scenario, options);
                                     },
                                 .isInput = [&scenario](const fs::path& file) { return isSourceOf(scenario, file); }});
}

std::string recordedAs(const Plan& plan) {
    return recordedAs(OutputFile{.content = toJson(plan)});
}

std::string recordedAs(const OutputFile& planJson) {
    return checksumOf(planJson.content);
}

std::optional<Table> asExported(std::string_view bytes) {
    constexpr std::string_view mark = "\uFEFF";
    const size_t separator = bytes.find_first_of(",;\t");
    if (!bytes.starts_with(mark) || separator == std::string_view::npos) {
        return std::nullopt;
    }
    Problems ignored;
    std::optional<Table> table = parseCsv(bytes.substr(mark.size()), {}, TableKind::History, ignored);
    return table && toCsv(*table, bytes[separator]) == bytes ? table : std::nullopt;
}

} // namespace routewright
