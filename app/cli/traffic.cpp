#include "console.h"
#include "io/csv/csv_writer.h"
#include "io/text/files.h"
#include "studies/traffic_fit.h"

namespace routewright::cli {

ExitStatus runTraffic(const TrafficArguments& arguments) {
    Problems problems;
    const std::optional<TrafficFit> fit = fitTrafficToFiles(arguments.files, problems);
    if (fit && isTaken(arguments.out)) {
        problems.push_back(
            {.file = arguments.out, .message = "It exists already.", .remedy = "Delete it, or give another name."});
    } else if (const auto written = fit ? writeFile(arguments.out, toCsv(fit->table)) : std::expected<void, Problem>();
               !written) {
        problems.push_back(written.error());
    }
    printProblems(problems);
    if (!fit || hasErrors(problems)) {
        return ExitStatus::BadInput;
    }
    printNote(fit->summary());
    return ExitStatus::Success;
}

} // namespace routewright::cli
