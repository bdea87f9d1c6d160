#include "tests/support/scenarios.h"

#include "api/load_tables.h"
#include "io/csv/csv_reader.h"
#include "io/text/files.h"
#include "routewright/check.h"
#include "tests/support/sheets.h"

#include <QStringList>

#include <algorithm>
#include <array>
#include <fstream>
#include <stdexcept>

namespace routewright::testing {
namespace {

constexpr std::array members{
    std::pair{TableKind::Depots, &Csv::depots},   std::pair{TableKind::Customers, &Csv::customers},
    std::pair{TableKind::Drivers, &Csv::drivers}, std::pair{TableKind::Settings, &Csv::settings},
    std::pair{TableKind::Matrix, &Csv::matrix},   std::pair{TableKind::Rechargers, &Csv::rechargers},
    std::pair{TableKind::History, &Csv::history}, std::pair{TableKind::Traffic, &Csv::traffic}};

std::string fileOf(TableKind kind) {
    return std::string(nameOf(kind)) + ".csv";
}

std::runtime_error errorOf(const Problems& problems) {
    std::string text;
    for (const Problem& problem : problems) {
        text += describe(problem) + "\n";
    }
    return std::runtime_error(text);
}

} // namespace

Interpretation interpreted(const Csv& csv, const std::vector<ColumnAnswer>& answers) {
    Sheets sheets;
    Problems problems;
    for (const auto& [kind, text] : members) {
        if (auto table = (csv.*text).empty() ? std::nullopt : parseCsv(csv.*text, fileOf(kind), kind, problems)) {
            sheets.emplace(kind, std::move(*table));
        }
    }
    Interpretation result = interpret(std::move(sheets), answers);
    result.problems.insert(result.problems.begin(), problems.begin(), problems.end());
    return result;
}

LoadResult load(const Csv& csv) {
    return loadWith(csv, {});
}

LoadResult loadWith(const Csv& csv, const std::vector<ColumnAnswer>& answers) {
    Problems problems;
    const TableSet tables = tablesOf(interpreted(csv, answers), problems);
    return loadTables(tables, {}, problems);
}

std::shared_ptr<const Scenario> scenarioOf(const Csv& csv) {
    const LoadResult loaded = load(csv);
    if (hasErrors(loaded.problems)) {
        throw errorOf(loaded.problems);
    }
    return loaded.scenario;
}

Plan solved(const Scenario& scenario, int iterations, int threads, std::uint64_t seed) {
    const auto plan =
        solve(scenario, {.timeLimitSeconds = 3600, .iterations = iterations, .threads = threads, .seed = seed});
    if (!plan) {
        throw errorOf(plan.error());
    }
    return *plan;
}

QString rulesBroken(const Csv& csv, const Plan& checked) {
    QStringList rules;
    for (const Violation& violation : check(*load(csv).scenario, checked).violations) {
        rules << QString::fromStdString(violation.rule);
    }
    return rules.join(u' ');
}

QString placesOf(const Problems& problems, Severity severity) {
    QStringList places;
    for (const Problem& problem : problems) {
        if (problem.severity == severity) {
            places << QString::fromStdString(problem.file + ":" + std::to_string(problem.row) + ":" + problem.column);
        }
    }
    return places.join(u' ');
}

QString orderOf(const Route& route) {
    QStringList ids;
    for (const Event& event : route.events) {
        ids << QString::fromStdString((event.kind == EventKind::Pickup ? "+" : "") + event.at);
    }
    return ids.join(u' ');
}

QString columnOf(const Table& table, std::string_view heading) {
    const auto column = std::ranges::find(table.header(), heading) - table.header().begin();
    if (column == table.columnCount()) {
        throw std::runtime_error("no column " + std::string(heading));
    }
    QStringList cells;
    for (int row = 0; row < table.rowCount(); ++row) {
        cells << QString::fromStdString(table.row(row)[column]);
    }
    return cells.join(u'|');
}

Table readCsv(const std::filesystem::path& file) {
    Problems problems;
    std::optional<Table> table =
        parseCsv(readTextFile(file, problems).value_or(""), file, TableKind::Settings, problems);
    if (!table || !problems.empty()) {
        throw errorOf(problems);
    }
    return *table;
}

void writeFile(const std::filesystem::path& file, std::string_view bytes) {
    std::filesystem::create_directories(file.parent_path());
    std::ofstream(file, std::ios::binary) << bytes;
}

void writeFolder(const std::filesystem::path& folder, const Csv& csv) {
    for (const auto& [kind, text] : members) {
        if (!(csv.*text).empty()) {
            writeFile(folder / fileOf(kind), csv.*text);
        }
    }
}

std::filesystem::path sourcePath(std::string_view relative) {
    // CTest runs every test there.
    return std::filesystem::current_path() / relative;
}

} // namespace routewright::testing
