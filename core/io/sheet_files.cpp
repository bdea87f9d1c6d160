#include "io/sheet_files.h"

#include "domain/wording.h"
#include "io/benchmarks/benchmark_reader.h"
#include "io/csv/csv_reader.h"
#include "io/import/header.h"
#include "io/import/matrix_pair.h"
#include "io/project_file.h"
#include "io/recognition/heading_match.h"
#include "io/recognition/table_names.h"
#include "io/text/files.h"
#include "io/text/strings.h"
#include "io/workbook/workbook.h"

#include <fmt/core.h>

#include <algorithm>
#include <functional>
#include <ranges>
#include <set>

namespace routewright {
namespace fs = std::filesystem;
namespace {

using Files = std::multimap<TableKind, fs::path>;

bool hasEnding(const fs::path& file, std::string_view endings) {
    return isAmong(lowerCase(file.extension().string()), endings);
}

bool mayHoldATable(const fs::path& file) {
    return hasEnding(file, ".csv .tsv .txt .xlsx .xls .ods") && !file.filename().string().starts_with("~$");
}

/// Which of the names stand for each table: those that come closest, and no further than `loosest`.
std::multimap<TableKind, size_t> assign(std::span<const std::string> names, TableName::Closeness loosest) {
    std::array<std::multimap<TableKind, size_t>, 3> found;
    for (size_t index = 0; index < names.size(); ++index) {
        if (const auto named = tableNamed(names[index]); named && named->closeness <= loosest) {
            found.at(named->closeness).emplace(named->kind, index);
        }
    }
    for (auto& looser : found | std::views::drop(1)) {
        std::erase_if(looser, [&](const auto& entry) { return found[0].contains(entry.first); });
        found[0].merge(looser);
    }
    return found[0];
}

Files filesNamedAsTables(const fs::path& folder, TableName::Closeness loosest) {
    std::vector<fs::path> files = filesIn(folder);
    std::erase_if(files, std::not_fn(mayHoldATable));
    std::ranges::sort(files);
    std::vector<std::string> names(files.size());
    std::ranges::transform(files, names.begin(), [](const fs::path& file) { return file.stem().string(); });
    Files assigned;
    for (const auto& [kind, index] : assign(names, loosest)) {
        assigned.emplace(kind, files[index]);
    }
    return assigned;
}

void put(Sheets& sheets, TableKind kind, std::optional<Table> table) {
    if (table) {
        sheets.emplace(kind, std::move(*table));
    }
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

/// Adds it to the squares if it holds driving times. Only then does it matter what is wrong with it.
template <class Read>
bool keepIfDrivingTimes(std::vector<Table>& squares, const std::string& name, Read read, Problems& problems) {
    if (!namesDrivingTimes(name)) {
        return false;
    }
    Problems own;
    std::optional<Table> table = asDrivingTimes(read(own).value_or(Table(name, {""})), name);
    const bool isRead = table && isSquare(*table);
    if (table) {
        squares.push_back(std::move(*table));
    }
    if (!isRead) {
        return false;
    }
    std::ranges::move(own, std::back_inserter(problems));
    return true;
}

bool keepIfDrivingTimes(std::vector<Table>& squares, const fs::path& file, const Grid& sheet, Problems& problems) {
    const auto read = [&](Problems& own) { return tableOf(sheet, labelOf(file, sheet), TableKind::Matrix, own); };
    return keepIfDrivingTimes(squares, sheet.name, read, problems);
}

/// In the folder's other files, and the further sheets of the matrix's workbook.
std::vector<Table> drivingTimesBeside(const Files& files, std::string_view encoding, Problems& problems) {
    std::vector<Table> squares;
    std::vector<fs::path> all = filesIn(files.begin()->second.parent_path());
    std::ranges::sort(all);
    for (const fs::path& file : all | std::views::filter(mayHoldATable)) {
        const auto own = std::ranges::find(files, file, &Files::value_type::second);
        if (own == files.end()) {
            const auto read = [&](Problems& found) { return readTable(file, TableKind::Matrix, encoding, found); };
            keepIfDrivingTimes(squares, file.stem().string(), read, problems);
        } else if (own->first == TableKind::Matrix && isWorkbook(file)) {
            Problems reported;
            for (const Grid& sheet :
                 filledSheetsOf(file, reported).value_or(std::vector<Grid>()) | std::views::drop(1)) {
                keepIfDrivingTimes(squares, file, sheet, problems);
            }
        }
    }
    return squares;
}

/// Of one folder, and at least one.
Sheets readFiles(const Files& files, std::string_view encoding, Problems& problems) {
    Sheets sheets;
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
            problems.push_back(errorOnRival(file.filename(), nameOf(kind)));
        } else {
            if (foldedName(file.stem().string()) != nameOf(kind)) {
                problems.push_back(noteOnGuess(file.filename(), nameOf(kind)));
            }
            put(sheets, kind, readTable(file, kind, encoding, problems));
        }
    }
    addDrivingTimes(sheets, drivingTimesBeside(files, encoding, problems), problems);
    return sheets;
}

std::optional<FoundTables> readFolder(const fs::path& folder, std::string_view encoding, Problems& problems) {
    const Files files = filesNamedAsTables(folder, TableName::InPart);
    if (files.empty()) {
        problems.push_back({.file = folder,
                            .message = "The folder has no tables, or cannot be read.",
                            .remedy = "Choose one with depots.csv, customers.csv and drivers.csv, or a workbook."});
        return std::nullopt;
    }
    return FoundTables{readFiles(files, encoding, problems)};
}

/// The file that was named holds its table, and its neighbours only the others. None if it is no table of its folder.
std::optional<Files> withNeighbours(const fs::path& file) {
    Files files = tableFilesIn(file.parent_path());
    const auto own = std::ranges::find(files, file, &Files::value_type::second);
    if (own == files.end()) {
        return std::nullopt;
    }
    const TableKind kind = own->first;
    files.erase(kind);
    files.emplace(kind, file);
    return files;
}

std::vector<std::string> headingsOf(const Grid& sheet, TableKind kind) {
    return findHeader(std::span(sheet.rows).first(std::min<size_t>(sheet.rows.size(), mostTitleRows)), kind).headings;
}

/// As "Orders" has beside "Customers", where each holds half of a job.
bool hasOtherLimits(const Grid& sheet, const Grid& read, TableKind kind) {
    const auto limitsIn = [&](const Grid& grid) {
        std::set<const ColumnInfo*> limits;
        for (const std::string& heading : headingsOf(grid, kind)) {
            const std::vector<HeadingMatch> matches = matchesOf(kind, HeadingWords(heading));
            if (!matches.empty() && matches.front().isSure() && matches.front().column->use == ColumnUse::Limit) {
                limits.insert(matches.front().column);
            }
        }
        return limits;
    };
    return !std::ranges::includes(limitsIn(read), limitsIn(sheet));
}

Sheets sheetsOfWorkbook(const fs::path& file, std::vector<Grid> grids, Problems& problems) {
    std::vector<std::string> names(grids.size());
    std::ranges::transform(grids, names.begin(), &Grid::name);
    std::multimap<TableKind, size_t> assigned = assign(names, TableName::Synonym);
    std::vector<Table> times;
    for (size_t index = 0; index < grids.size(); ++index) {
        if (std::ranges::contains(assigned | std::views::values, index) ||
            keepIfDrivingTimes(times, file, grids[index], problems)) {
            continue;
        }
        const std::optional<TableKind> kind =
            likeliestTable(names[index], headingsOf(grids[index], TableKind::Customers));
        if (!assigned.contains(kind.value_or(TableKind::Customers)) && (kind || grids.size() == 1)) {
            assigned.emplace(kind.value_or(TableKind::Customers), index);
        } else if (kind && assigned.contains(*kind) &&
                   !assign(std::span(names).subspan(index, 1), TableName::Synonym).empty() &&
                   hasOtherLimits(grids[index], grids[assigned.find(*kind)->second], *kind)) {
            problems.push_back(
                {.file = labelOf(file, grids[index]),
                 .message = fmt::format("It has limits that the sheet {} lacks, and only one sheet can hold the {}.",
                                        inQuotes(names[assigned.find(*kind)->second]), nameOf(*kind)),
                 .remedy = "Bring the columns together in one sheet, or give this one another name to leave it out."});
        } else {
            problems.push_back({.severity = kind ? Severity::Warning : Severity::Note,
                                .file = labelOf(file, grids[index]),
                                .message = "This sheet is not read.",
                                .remedy = fmt::format("If it is meant to count, name it one of: {}.",
                                                      joined(allTableKinds | std::views::transform(nameOf)))});
        }
    }
    Sheets sheets;
    for (const auto& [kind, index] : assigned) {
        const std::string label = labelOf(file, grids[index]);
        if (assigned.count(kind) > 1) {
            problems.push_back(errorOnRival(label, nameOf(kind)));
            continue;
        }
        if (foldedName(names[index]) != nameOf(kind)) {
            problems.push_back(noteOnGuess(label, nameOf(kind)));
        }
        put(sheets, kind, tableOf(std::move(grids[index]), label, kind, problems));
    }
    addDrivingTimes(sheets, std::move(times), problems);
    return sheets;
}

/// A benchmark file, or else one sheet.
std::optional<FoundTables> readLoneText(const fs::path& file, std::string_view encoding, Problems& problems) {
    const std::optional<std::string> text = readTextFile(file, problems, encoding);
    Problems asBenchmark;
    FoundTables found{.ready = text ? readBenchmark(*text, file.filename(), asBenchmark) : std::nullopt};
    Problems asSheet;
    if (text && !found.ready) {
        found.sheets = sheetOfText(*text, file.filename(), asSheet).value_or(Sheets());
    }
    const bool isSheet = text && !found.ready &&
                         (hasEnding(file, ".csv .tsv") || std::ranges::any_of(found.sheets, [](const auto& entry) {
                              return knownHeadings(entry.second.header(), entry.first) >= 2;
                          }));
    std::ranges::move(isSheet ? asSheet : asBenchmark, std::back_inserter(problems));
    return isSheet || found.ready ? std::optional(std::move(found)) : std::nullopt;
}

} // namespace

std::optional<Table> readTable(const fs::path& file, TableKind kind, std::string_view encoding, Problems& problems) {
    if (!isWorkbook(file)) {
        return readTextFile(file, problems, encoding).and_then([&](const std::string& text) {
            return parseCsv(text, file.filename(), kind, problems);
        });
    }
    return filledSheetsOf(file, problems).and_then([&](std::vector<Grid>&& sheets) {
        auto sheet = std::ranges::find(sheets, nameOf(kind), [](const Grid& own) { return foldedName(own.name); });
        sheet = sheet == sheets.end() ? sheets.begin() : sheet;
        const std::string label = sheets.size() > 1 ? labelOf(file, *sheet) : file.filename().string();
        return tableOf(std::move(*sheet), label, kind, problems);
    });
}

std::optional<FoundTables> findTables(const fs::path& path, Problems& problems, std::string_view encoding) {
    std::error_code error;
    if (!fs::exists(path, error)) {
        problems.push_back({.file = path, .message = "There is no such file or folder.", .remedy = "Check the path."});
        return std::nullopt;
    }
    if (fs::is_directory(path, error)) {
        return readFolder(path, encoding, problems);
    }
    if (isProject(path)) {
        std::expected<Project, Problem> project = readProject(path);
        if (!project) {
            problems.push_back(std::move(project.error()));
        }
        return project ? std::optional(FoundTables{.ready = project->tables}) : std::nullopt;
    }
    const fs::path file = fs::absolute(path, error);
    const std::optional<Files> files = withNeighbours(file);
    if (!isWorkbook(file)) {
        return files ? FoundTables{readFiles(*files, encoding, problems)} : readLoneText(path, encoding, problems);
    }
    Problems own;
    std::optional<std::vector<Grid>> grids = filledSheetsOf(file, own);
    if (grids && files &&
        std::ranges::count_if(*grids, [](const Grid& sheet) { return tableNamed(sheet.name).has_value(); }) < 2) {
        return FoundTables{readFiles(*files, encoding, problems)};
    }
    std::ranges::move(own, std::back_inserter(problems));
    return grids ? std::optional(FoundTables{sheetsOfWorkbook(file, std::move(*grids), problems)}) : std::nullopt;
}

std::optional<Sheets> sheetOfText(std::string_view text, const std::string& file, Problems& problems) {
    return parseCsv(text, file, TableKind::Customers, problems).transform([&](Table&& table) {
        const TableKind kind =
            likeliestTable(fs::path(file).stem().string(), table.header()).value_or(TableKind::Customers);
        problems.push_back(noteOnGuess(file, nameOf(kind)));
        Sheets sheets;
        sheets.emplace(kind, std::move(table));
        return sheets;
    });
}

std::multimap<TableKind, fs::path> tableFilesIn(const fs::path& folder) {
    return filesNamedAsTables(folder, TableName::Synonym);
}

} // namespace routewright
