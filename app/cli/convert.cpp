#include "console.h"
#include "domain/scenario.h"
#include "domain/wording.h"
#include "io/table_files.h"
#include "io/text/strings.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>

namespace routewright::cli {

ExitStatus runConvert(const ConvertArguments& arguments) {
    constexpr std::array<std::string_view, 8> fileEndings{".csv", ".json", ".ods", ".routewright",
                                                          ".txt", ".vrp",  ".xls", ".xlsx"};
    const std::filesystem::path folder = arguments.outFolder;
    if (std::ranges::contains(fileEndings, lowerCase(folder.extension().string()))) {
        printProblems({{.file = folder,
                        .message = "Only a folder of CSV files can be written.",
                        .remedy = "Give a folder's name."}});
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
    if (const auto written = writeTables(loaded.scenario->tables, folder); !written) {
        printProblems({written.error()});
        return ExitStatus::BadInput;
    }
    fmt::println(stderr, "Wrote {} to {}", counted(std::ssize(loaded.scenario->jobs), "job"),
                 std::filesystem::absolute(folder).string());
    return ExitStatus::Success;
}

} // namespace routewright::cli
