#include "io/table_files.h"

#include "io/benchmarks/benchmark_reader.h"
#include "io/csv/csv_reader.h"
#include "io/csv/csv_writer.h"
#include "io/text/files.h"
#include "io/text/strings.h"

#include <fmt/core.h>

#include <map>

namespace routewright {
namespace fs = std::filesystem;
namespace {

std::optional<TableKind> tableKindOf(const fs::path& file) {
    const std::string name = lowerCase(file.filename().string());
    for (const TableKind kind : allTableKinds) {
        if (name == fmt::format("{}.csv", nameOf(kind))) {
            return kind;
        }
    }
    return std::nullopt;
}

std::multimap<TableKind, fs::path> tableFilesIn(const fs::path& folder) {
    std::multimap<TableKind, fs::path> files;
    std::error_code error;
    for (fs::directory_iterator entry(folder, error); !error && entry != fs::directory_iterator();
         entry.increment(error)) {
        if (const std::optional<TableKind> kind = tableKindOf(entry->path())) {
            files.emplace(*kind, entry->path());
        }
    }
    return files;
}

std::optional<TableSet> readFolder(const fs::path& folder, Problems& problems) {
    const auto files = tableFilesIn(folder);
    if (files.empty()) {
        problems.push_back({.file = folder,
                            .message = "The folder has no tables, or cannot be read.",
                            .remedy = "Choose one with depots.csv, customers.csv and drivers.csv."});
        return std::nullopt;
    }
    TableSet tables;
    for (const auto& [kind, file] : files) {
        if (files.count(kind) > 1) {
            problems.push_back({.file = file.filename(),
                                .message = "Another file has this name in other letter case.",
                                .remedy = "Keep only one of them in the folder."});
        } else if (const std::optional<std::string> text = readTextFile(file, problems)) {
            if (std::optional<Table> table = parseCsv(*text, file.filename(), kind, problems)) {
                tables.put(kind, std::move(*table));
            }
        }
    }
    return tables;
}

} // namespace

std::optional<TableSet> readTables(const fs::path& path, Problems& problems) {
    std::error_code error;
    if (!fs::exists(path, error)) {
        problems.push_back({.file = path, .message = "There is no such file or folder.", .remedy = "Check the path."});
        return std::nullopt;
    }
    if (fs::is_directory(path, error)) {
        return readFolder(path, problems);
    }
    if (tableKindOf(path)) {
        return readFolder(fs::absolute(path, error).parent_path(), problems);
    }
    const std::optional<std::string> text = readTextFile(path, problems);
    return text ? readBenchmark(*text, path.filename(), problems) : std::nullopt;
}

std::expected<void, Problem> writeTables(const TableSet& tables, const fs::path& folder) {
    if (const auto present = tableFilesIn(folder); !present.empty()) {
        return std::unexpected(Problem{.file = present.begin()->second,
                                       .message = "The folder already holds a scenario.",
                                       .remedy = "Choose a new folder, or remove its tables first."});
    }
    std::vector<OutputFile> files;
    for (const TableKind kind : allTableKinds) {
        if (const Table* table = tables.find(kind)) {
            files.push_back({.name = fmt::format("{}.csv", nameOf(kind)), .content = toCsv(*table)});
        }
    }
    return writeFiles(folder, files);
}

} // namespace routewright
