#include "solve.h"

#include "console.h"
#include "domain/scenario.h"
#include "interrupt.h"
#include "routewright/export.h"
#include "summary.h"

#include <fmt/core.h>
#include <unistd.h>

namespace routewright::cli {
namespace {

void showProgress(const Plan& plan) {
    fmt::print(stderr, "\r\x1b[K{:6.1f} s  objective {:.2f}{}, {}  (Ctrl-C keeps this plan)", plan.seconds,
               plan.objective, plan.bound ? fmt::format(", bound {:.2f}", *plan.bound) : "", countsOf(plan));
}

void showActivity(const std::string& activity) {
    fmt::print(stderr, "\r\x1b[K{}  (Ctrl-C finishes quickly)", activity);
}

/// Finds an unusable folder before the solve, not after.
Problems prepareFolder(const std::string& folder) {
    std::error_code error;
    if (!folder.empty() && !std::filesystem::create_directories(folder, error) && !error &&
        access(folder.c_str(), W_OK) != 0) {
        error = std::make_error_code(std::errc::permission_denied);
    }
    if (!error) {
        return {};
    }
    return {{.file = folder,
             .message = fmt::format("It cannot be written to: {}.", error.message()),
             .remedy = "Give --out another folder."}};
}

} // namespace

ExitStatus runSolve(const SolveArguments& arguments) {
    return solveAndReport(load(arguments.scenario), arguments, summaryOf);
}

ExitStatus solveAndReport(const LoadResult& loaded, const SolveArguments& arguments, Report report) {
    const Problems folderProblems = hasErrors(loaded.problems) ? Problems() : prepareFolder(arguments.outFolder);
    printProblems(loaded.problems);
    printProblems(folderProblems);
    if (hasErrors(loaded.problems) || hasErrors(folderProblems)) {
        return ExitStatus::BadInput;
    }

    const InterruptWatcher interrupts;
    const bool onTerminal = isatty(STDERR_FILENO) != 0;
    SolveOptions options = arguments.options;
    options.onActivity = onTerminal ? showActivity : nullptr;
    const auto plan =
        solve(*loaded.scenario, options, interrupts.token(), onTerminal ? showProgress : ProgressCallback());
    if (onTerminal) {
        fmt::print(stderr, "\r\x1b[K");
    }
    if (!plan) {
        printProblems(plan.error());
        return ExitStatus::BadInput;
    }

    const auto written = arguments.outFolder.empty() ? std::expected<void, Problem>()
                                                     : exportPlan(*loaded.scenario, *plan, arguments.outFolder);
    if (arguments.json) {
        fmt::print(stderr, "{}", report(*loaded.scenario, *plan));
    }
    printResult(arguments.json ? toJson(*plan) : report(*loaded.scenario, *plan));
    if (!written) {
        printProblems({written.error()});
        return ExitStatus::BadInput;
    }
    if (!arguments.outFolder.empty()) {
        fmt::println(stderr, "Wrote stops.csv, routes.csv, unserved.csv{}{}{} and plan.json to {}",
                     loaded.scenario->days.size() > 1 ? ", consistency.csv" : "",
                     loaded.scenario->settings.model == ModelKind::Flexible ? ", offers.csv" : "",
                     loaded.scenario->settings.model == ModelKind::Dispatch ? ", waves.csv" : "",
                     std::filesystem::absolute(arguments.outFolder).string());
    } else if (!arguments.json) {
        fmt::println(stderr, "Add --out FOLDER to get the routes as CSV files.");
    }
    return plan->status == Status::Feasible || plan->status == Status::Optimal ? ExitStatus::Success
                                                                               : ExitStatus::Incomplete;
}

} // namespace routewright::cli
