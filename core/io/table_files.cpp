#include "io/table_files.h"

#include "domain/headings.h"
#include "domain/synonyms.h"
#include "domain/wording.h"
#include "io/benchmarks/benchmark_reader.h"
#include "io/csv/csv_reader.h"
#include "io/csv/csv_writer.h"
#include "io/extract_path.h"
#include "io/import/tidying.h"
#include "io/project_file.h"
#include "io/text/files.h"
#include "io/text/strings.h"
#include "io/workbook/workbook.h"

#include <fmt/core.h>

#include <algorithm>
#include <functional>
#include <map>

namespace routewright {
namespace fs = std::filesystem;
namespace {

bool hasEnding(const fs::path& file, std::string_view endings) {
    return isAmong(lowerCase(file.extension().string()), endings);
}

bool mayHoldATable(const fs::path& file) {
    return hasEnding(file, ".csv .tsv .txt .xlsx .xls .ods") && !file.filename().string().starts_with("~$");
}

/// Which of the names stand for each table: those with its standard name, or else those with a synonym.
std::multimap<TableKind, size_t> assign(std::span<const std::string> names) {
    std::array<std::multimap<TableKind, size_t>, 2> found;
    for (size_t index = 0; index < names.size(); ++index) {
        if (const auto named = tableNamed(names[index])) {
            found[named->second ? 0 : 1].emplace(named->first, index);
        }
    }
    std::erase_if(found[1], [&](const auto& entry) { return found[0].contains(entry.first); });
    found[0].merge(found[1]);
    return found[0];
}

std::multimap<TableKind, fs::path> tableFilesIn(const fs::path& folder) {
    std::vector<fs::path> files = filesIn(folder);
    std::erase_if(files, std::not_fn(mayHoldATable));
    std::ranges::sort(files);
    std::vector<std::string> names(files.size());
    std::ranges::transform(files, names.begin(), [](const fs::path& file) { return file.stem().string(); });
    std::multimap<TableKind, fs::path> assigned;
    for (const auto& [kind, index] : assign(names)) {
        assigned.emplace(kind, files[index]);
    }
    return assigned;
}

void putTidied(TableSet& tables, TableKind kind, std::optional<Table> table, Problems& problems) {
    if (std::optional<Table> tidy = table ? tidied(std::move(*table), kind, problems) : std::nullopt) {
        tables.put(kind, std::move(*tidy));
    }
}

void noteGuess(const std::string& file, TableKind kind, Problems& problems) {
    problems.push_back({.severity = Severity::Note,
                        .file = file,
                        .message = fmt::format("Read as the {}.", nameOf(kind)),
                        .remedy = "If that is wrong, give it another name."});
}

void reportRival(const std::string& file, TableKind kind, Problems& problems) {
    problems.push_back({.file = file,
                        .message = fmt::format("Another file or sheet also seems to hold the {}.", nameOf(kind)),
                        .remedy = "Keep only one of them, or rename the other."});
}

std::string labelOf(const fs::path& file, const Grid& sheet) {
    return fmt::format("{}, sheet {}", file.filename().string(), sheet.name);
}

std::optional<std::vector<Grid>> filledSheetsOf(const fs::path& file, Problems& problems) {
    std::optional<std::vector<Grid>> sheets = readWorkbook(file, problems);
    if (sheets) {
        std::erase_if(*sheets, [](const Grid& sheet) { return sheet.rows.empty(); });
    }
    if (sheets && sheets->empty()) {
        problems.push_back({.file = file.filename(), .message = "The workbook is empty.", .remedy = "Add the data."});
        return std::nullopt;
    }
    return sheets;
}

/// Of a workbook, its sheet of that name, or else its first.
std::optional<Table> readTable(const fs::path& file, TableKind kind, Problems& problems) {
    if (!isWorkbook(file)) {
        return readTextFile(file, problems).and_then([&](const std::string& text) {
            return parseCsv(text, file.filename(), kind, problems);
        });
    }
    return filledSheetsOf(file, problems).and_then([&](std::vector<Grid>&& sheets) {
        auto sheet = std::ranges::find_if(
            sheets, [&](const Grid& own) { return tableNamed(own.name) == std::pair(kind, true); });
        sheet = sheet == sheets.end() ? sheets.begin() : sheet;
        const std::string label = sheets.size() > 1 ? labelOf(file, *sheet) : file.filename().string();
        return tableOf(std::move(*sheet), label, kind, problems);
    });
}

std::optional<TableSet> readFolder(const fs::path& folder, Problems& problems) {
    const auto files = tableFilesIn(folder);
    if (files.empty()) {
        problems.push_back({.file = folder,
                            .message = "The folder has no tables, or cannot be read.",
                            .remedy = "Choose one with depots.csv, customers.csv and drivers.csv, or a workbook."});
        return std::nullopt;
    }
    TableSet tables;
    for (const auto& [kind, file] : files) {
        // A CSV file beside a workbook of the same name was saved from it, to be read here.
        const auto [first, last] = files.equal_range(kind);
        const auto csvFiles =
            std::count_if(first, last, [](const auto& entry) { return hasEnding(entry.second, ".csv"); });
        if (csvFiles > 0 && !hasEnding(file, ".csv")) {
            problems.push_back({.severity = Severity::Note,
                                .file = file.filename(),
                                .message = "It is not read, because there is a CSV file for the same table.",
                                .remedy = "Remove that file to use this one."});
        } else if (csvFiles > 1 || (csvFiles == 0 && files.count(kind) > 1)) {
            reportRival(file.filename(), kind, problems);
        } else {
            if (foldedName(file.stem().string()) != nameOf(kind)) {
                noteGuess(file.filename(), kind, problems);
            }
            putTidied(tables, kind, readTable(file, kind, problems), problems);
        }
    }
    return tables;
}

TableSet tablesOfSheets(const fs::path& file, std::vector<Grid> sheets, Problems& problems) {
    std::vector<std::string> names(sheets.size());
    std::ranges::transform(sheets, names.begin(), &Grid::name);
    std::multimap<TableKind, size_t> assigned = assign(names);
    const auto isAssigned = [&](size_t index) { return std::ranges::contains(assigned | std::views::values, index); };
    for (size_t index = 0; index < sheets.size(); ++index) {
        const bool looksLikeCustomers =
            std::ranges::any_of(sheets[index].rows | std::views::take(mostTitleRows), [](const Grid::Row& row) {
                return knownHeadings(row.cells, TableKind::Customers) >= 2;
            });
        if (!isAssigned(index) && !assigned.contains(TableKind::Customers) &&
            (looksLikeCustomers || sheets.size() == 1)) {
            assigned.emplace(TableKind::Customers, index);
        } else if (!isAssigned(index)) {
            problems.push_back({.severity = Severity::Note,
                                .file = labelOf(file, sheets[index]),
                                .message = "This sheet is not read.",
                                .remedy = fmt::format("If it is meant to count, name it one of: {}.",
                                                      joined(allTableKinds | std::views::transform(nameOf)))});
        }
    }
    TableSet tables;
    for (const auto& [kind, index] : assigned) {
        const std::string label = labelOf(file, sheets[index]);
        if (assigned.count(kind) > 1) {
            reportRival(label, kind, problems);
            continue;
        }
        if (foldedName(names[index]) != nameOf(kind)) {
            noteGuess(label, kind, problems);
        }
        putTidied(tables, kind, tableOf(std::move(sheets[index]), label, kind, problems), problems);
    }
    return tables;
}

/// A benchmark file, or else one sheet of customers.
std::optional<TableSet> readLoneText(const fs::path& file, Problems& problems) {
    const std::optional<std::string> text = readTextFile(file, problems);
    Problems asBenchmark;
    std::optional<TableSet> tables = text ? readBenchmark(*text, file.filename(), asBenchmark) : std::nullopt;
    Problems asSheet;
    if (std::optional<Table> table =
            text && !tables ? parseCsv(*text, file.filename(), TableKind::Customers, asSheet) : std::nullopt;
        text && !tables &&
        (hasEnding(file, ".csv .tsv") || (table && knownHeadings(table->header(), TableKind::Customers) >= 2))) {
        noteGuess(file.filename(), TableKind::Customers, asSheet);
        putTidied(tables.emplace(), TableKind::Customers, std::move(table), asSheet);
        asBenchmark = std::move(asSheet);
    }
    std::ranges::move(asBenchmark, std::back_inserter(problems));
    return tables;
}

std::optional<TableSet> readAnyForm(const fs::path& path, Problems& problems) {
    std::error_code error;
    if (!fs::exists(path, error)) {
        problems.push_back({.file = path, .message = "There is no such file or folder.", .remedy = "Check the path."});
        return std::nullopt;
    }
    if (fs::is_directory(path, error)) {
        return readFolder(path, problems);
    }
    if (isProject(path)) {
        std::expected<Project, Problem> project = readProject(path);
        if (!project) {
            problems.push_back(std::move(project.error()));
        }
        return project ? std::optional(project->tables) : std::nullopt;
    }
    const fs::path file = fs::absolute(path, error);
    const bool isPartOfFolder = std::ranges::contains(tableFilesIn(file.parent_path()) | std::views::values, file);
    if (!isWorkbook(file)) {
        return isPartOfFolder ? readFolder(file.parent_path(), problems) : readLoneText(path, problems);
    }
    Problems own;
    std::optional<std::vector<Grid>> sheets = filledSheetsOf(file, own);
    if (sheets && isPartOfFolder &&
        std::ranges::count_if(*sheets, [](const Grid& sheet) { return tableNamed(sheet.name).has_value(); }) < 2) {
        return readFolder(file.parent_path(), problems);
    }
    std::ranges::move(own, std::back_inserter(problems));
    return sheets ? std::optional(tablesOfSheets(file, std::move(*sheets), problems)) : std::nullopt;
}

} // namespace

std::optional<TableSet> readTables(const fs::path& path, Problems& problems) {
    return readAnyForm(path, problems).transform([&](TableSet&& tables) {
        std::error_code error;
        return withExtractFoundFrom(fs::is_directory(path, error) ? path : path.parent_path(), std::move(tables));
    });
}

std::expected<std::string, Problem> workbookOf(const TableSet& tables) {
    std::vector<std::pair<std::string, const Table*>> sheets;
    for (const TableKind kind : allTableKinds) {
        if (const Table* table = tables.find(kind)) {
            sheets.emplace_back(nameOf(kind), table);
        }
    }
    return toXlsx(sheets);
}

std::optional<Problem> obstacleToNewScenario(const fs::path& path) {
    if ((hasEnding(path, ".xlsx") || isProject(path)) && isTaken(path)) {
        return Problem{.file = path, .message = "The file exists.", .remedy = "Choose a new name, or remove it first."};
    }
    if (const auto present = tableFilesIn(path.empty() ? "." : path); !present.empty()) {
        return Problem{.file = present.begin()->second,
                       .message = "The folder already holds a scenario.",
                       .remedy = "Choose a new folder, or remove its tables first."};
    }
    return std::nullopt;
}

std::expected<void, Problem> writeTables(const TableSet& tables, const fs::path& path) {
    if (std::optional<Problem> obstacle = obstacleToNewScenario(path)) {
        return std::unexpected(std::move(*obstacle));
    }
    if (hasEnding(path, ".xlsx")) {
        return workbookOf(tables).and_then([&](const std::string& bytes) { return writeFile(path, bytes); });
    }
    std::vector<OutputFile> files;
    for (const TableKind kind : allTableKinds) {
        // Semicolons say that 1.234 may be a thousand, which commas would not.
        if (const Table* table = tables.find(kind)) {
            files.push_back(
                {fmt::format("{}.csv", nameOf(kind)), toCsv(*table, table->isSemicolonSeparated() ? ';' : ',')});
        }
    }
    return writeFiles(path, files);
}

} // namespace routewright
