#include "console.h"
#include "domain/scenario.h"
#include "domain/word_lists.h"
#include "domain/wording.h"
#include "io/project_file.h"
#include "io/table_files.h"
#include "io/text/strings.h"

#include <fmt/core.h>

namespace routewright::cli {
namespace {

/// One that comes from a project keeps its plans.
std::expected<void, Problem> writeAsProject(const TableSet& tables, const ConvertArguments& arguments) {
    if (std::optional<Problem> obstacle = obstacleToNewScenario(arguments.out)) {
        return std::unexpected(std::move(*obstacle));
    }
    const std::string& source = arguments.scenario.path;
    return (isProject(source) ? readProject(source) : Project()).and_then([&](Project&& project) {
        project.tables = tables;
        return writeProject(arguments.out, project);
    });
}

} // namespace

ExitStatus runConvert(const ConvertArguments& arguments) {
    const std::filesystem::path out = arguments.out;
    if (isAmong(lowerCase(out.extension().string()), ".csv .tsv .json .ods .txt .vrp .xls")) {
        printProblems({{.file = out,
                        .message = "That kind of file cannot be written.",
                        .remedy = "Give a folder's name, or one that ends in .xlsx or .routewright."}});
        return ExitStatus::BadInput;
    }
    // Looking up addresses can take an hour.
    if (const std::optional<Problem> obstacle = obstacleToNewScenario(out)) {
        printProblems({*obstacle});
        return ExitStatus::BadInput;
    }
    // What a model objects to is no reason not to convert.
    const LoadResult loaded = load(arguments.scenario);
    if (!loaded.scenario || !hasErrors(loaded.problems)) {
        printProblems(loaded.problems);
    }
    if (!loaded.scenario) {
        return ExitStatus::BadInput;
    }
    const TableSet& tables = loaded.scenario->tables;
    if (const auto written = isProject(out) ? writeAsProject(tables, arguments) : writeTables(tables, out); !written) {
        printProblems({written.error()});
        return ExitStatus::BadInput;
    }
    printNote(fmt::format("Wrote {} to {}", counted(std::ssize(loaded.scenario->listedJobs()), "job"),
                          std::filesystem::absolute(out).string()));
    return ExitStatus::Success;
}

} // namespace routewright::cli
