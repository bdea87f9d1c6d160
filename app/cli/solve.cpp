#include "solve.h"

#include "console.h"
#include "delivery.h"
#include "domain/printable.h"
#include "interrupt.h"
#include "io/exports/export_plan.h"
#include "io/exports/plan_folder.h"
#include "planning/differences.h"
#include "planning/likeness.h"
#include "planning/plan_reader.h"
#include "planning/replan.h"
#include "summary.h"

#include <fmt/core.h>
#include <unistd.h>

#include <future>

namespace routewright::cli {
namespace {

void showProgress(const Plan& plan) {
    fmt::print(stderr, "\r\x1b[K{:6.1f} s  objective {:.2f}{}, {}  (Ctrl-C keeps this plan)", plan.seconds,
               plan.objective, plan.bound ? fmt::format(", bound {:.2f}", *plan.bound) : "", countsOf(plan));
}

void showActivity(const std::string& activity) {
    fmt::print(stderr, "\r\x1b[K{}  (Ctrl-C finishes quickly)", printable(activity));
}

/// Finds an unusable folder or format, or a file in the way, before the solve and not after.
Problems prepareExport(const Scenario& scenario, const SolveArguments& arguments) {
    std::optional<Problem> obstacle = exportObstacle(scenario, arguments.exports);
    if (!obstacle && !arguments.outFolder.empty()) {
        obstacle = planFolder(arguments.outFolder, scenario, arguments.exports)
                       .obstacleTo(planFileNames(scenario, arguments.exports));
    }
    return obstacle ? Problems{*obstacle} : Problems();
}

std::expected<Plan, Problems> solveOnConsole(const Scenario& scenario, SolveOptions options,
                                             const std::optional<planning::Replan>& replan) {
    const InterruptWatcher interrupts;
    const bool onTerminal = isatty(STDERR_FILENO) != 0;
    options.onActivity = onTerminal ? showActivity : nullptr;
    const ProgressCallback progress = onTerminal ? showProgress : ProgressCallback();
    auto plan = replan ? solveFrom(scenario, *replan, options, interrupts.token(), progress)
                       : solve(scenario, options, interrupts.token(), progress);
    if (onTerminal) {
        fmt::print(stderr, "\r\x1b[K");
    }

    return plan;
}

ExitStatus deliver(const Scenario& scenario, const Plan& plan, const SolveArguments& arguments, const Report& report) {
    // Both check the plan, which takes a large one a good part of a second.
    std::future<std::string> summary = std::async(std::launch::async, [&] { return report(scenario, plan); });
    const Delivery delivery = arguments.outFolder.empty()
                                  ? Delivery()
                                  : exportOrRescue(scenario, plan, arguments.outFolder, arguments.exports);
    const bool printsJson = arguments.json || delivery.isNowhere;
    if (printsJson) {
        printAside(summary.get());
    }
    printResult(printsJson ? toJson(plan) : summary.get());
    printProblems(delivery.problems);
    if (!delivery.note.empty()) {
        printNote(delivery.note);
    } else if (!arguments.json) {
        printNote("Add --out FOLDER to get the routes as CSV files.");
    }
    if (hasErrors(delivery.problems)) {
        return ExitStatus::BadInput;
    }
    return plan.status == Status::Feasible || plan.status == Status::Optimal ? ExitStatus::Success
                                                                             : ExitStatus::Incomplete;
}

ExitStatus solveLike(const LoadResult& loaded, const SolveArguments& arguments) {
    printProblems(loaded.problems);
    if (hasErrors(loaded.problems)) {
        return ExitStatus::BadInput;
    }
    const auto likeness = planning::likenessTo(*loaded.scenario, std::filesystem::path(arguments.like));
    const Problems problems =
        likeness ? prepareExport(*likeness->filled.scenario, arguments) : Problems{likeness.error()};
    printProblems(problems);
    if (!likeness || hasErrors(problems)) {
        return ExitStatus::BadInput;
    }
    printNote(likeness->text());
    const auto plan = solveOnConsole(*likeness->priced.scenario, arguments.options, planning::Replan{likeness->start});
    if (!plan) {
        printProblems(plan.error());
        return ExitStatus::BadInput;
    }
    return deliver(*likeness->filled.scenario, likeness->withoutAssumedPrices(*plan), arguments, summaryOf);
}

} // namespace

ExitStatus runSolve(const SolveArguments& arguments) {
    const LoadResult loaded = load(arguments.scenario);
    return arguments.like.empty() ? solveAndReport(loaded, arguments, summaryOf) : solveLike(loaded, arguments);
}

ExitStatus solveAndReport(const LoadResult& loaded, const SolveArguments& arguments, const Report& report,
                          const std::function<Plan(const Plan&)>& finish) {
    const Problems folderProblems =
        hasErrors(loaded.problems) ? Problems() : prepareExport(*loaded.scenario, arguments);
    printProblems(loaded.problems);
    printProblems(folderProblems);
    if (hasErrors(loaded.problems) || hasErrors(folderProblems)) {
        return ExitStatus::BadInput;
    }

    std::optional<planning::Replan> replan;
    if (!arguments.from.empty()) {
        Problems problems;
        replan = planning::readRoutes(*loaded.scenario, arguments.from, problems).transform([&](Plan&& from) {
            return planning::Replan{std::move(from), arguments.mostMoves, arguments.keepsOrder};
        });
        printProblems(problems);
        if (!replan) {
            return ExitStatus::BadInput;
        }
    }
    const auto plan = solveOnConsole(*loaded.scenario, arguments.options, replan);
    if (!plan) {
        printProblems(plan.error());
        return ExitStatus::BadInput;
    }
    if (replan) {
        printNote(fmt::format("Against the start, at {:.2f} with {}: {}.", replan->from.objective,
                              countsOf(replan->from),
                              planning::summaryOf(planning::differencesOf(*loaded.scenario, replan->from, *plan))));
    }
    return deliver(*loaded.scenario, finish(*plan), arguments, report);
}

} // namespace routewright::cli
