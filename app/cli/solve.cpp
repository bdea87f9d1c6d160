#include "check/crowd_figures.h"
#include "check/flexible_figures.h"
#include "console.h"
#include "domain/names.h"
#include "domain/wording.h"
#include "interrupt.h"
#include "routewright/export.h"

#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>

namespace routewright::cli {
namespace {

std::string countsOf(const Plan& plan) {
    std::string text = counted(std::ssize(plan.routes), "route");
    for (const Outcome outcome : {Outcome::Outsourced, Outcome::Declined, Outcome::Unserved}) {
        if (const auto count = std::ranges::count(plan.unserved, outcome, &Leftover::outcome); count > 0) {
            text += fmt::format(", {} {}", count, wordFor(outcome));
        }
    }
    return text;
}

void showProgress(const Plan& plan) {
    fmt::print(stderr, "\r\x1b[K{:6.1f} s  objective {:.2f}{}, {}  (Ctrl-C keeps this plan)", plan.seconds,
               plan.objective, plan.bound ? fmt::format(", bound {:.2f}", *plan.bound) : "", countsOf(plan));
}

std::string consistencyText(const Plan& plan, const Audit& audit) {
    const Consistency& week = audit.consistency;
    std::string text =
        fmt::format("At worst: an arrival spread of {}, {} for a customer, a route novelty of {}.\n",
                    durationText(Duration(week.spread.worst)), counted(static_cast<int>(week.faces.worst), "driver"),
                    numberText(week.novelty.worst));
    if (const std::optional<double> share = priceOfConsistency(plan, audit)) {
        text += fmt::format("Consistency costs {:.1f}% more than each day planned alone, at {:.2f}.\n", 100 * *share,
                            plan.objectiveDaysAlone.value_or(0));
    }
    return text;
}

std::string crowdText(const Scenario& scenario, const Plan& plan, const Audit& audit) {
    const auto shareText = [](const FleetShare& share) {
        return fmt::format("{} on {} for {:.2f}", counted(share.jobs, "job"), counted(share.routes, "route"),
                           share.cost.value);
    };
    const auto [vans, occasional] = fleetSharesOf(scenario, audit);
    std::string text = fmt::format("Vans: {}. Occasional drivers: {}.\n", shareText(vans), shareText(occasional));
    if (const std::optional<Saving> saving = savingOverRules(plan, audit)) {
        text += fmt::format("The rules of thumb would cost {:.2f} ({:.1f}%) more.\n", saving->amount.value,
                            100 * saving->share);
    }
    return text;
}

std::string flexibleText(const Scenario& scenario, const Plan& plan, const Audit& audit) {
    std::string text =
        fmt::format("Offers: {}, with {:.2f} in discounts.\n",
                    counted(std::ssize(offersOf(scenario, audit)), "customer"), audit.costs.discounts.value);
    if (const std::optional<RigidPlan>& rigid = plan.withoutFlexibility) {
        text += fmt::format("Without flexibility, {}: objective {:.2f}, {}{}.\n",
                            rigid->isProven ? "at best" : "the best found", rigid->objective,
                            counted(rigid->routes, "route"),
                            rigid->unserved > 0 ? fmt::format(", {} unserved", rigid->unserved) : "");
    }
    if (const std::optional<Cost> saving = operatorGainOf(plan).value_or(OperatorGain()).saving) {
        text += fmt::format("The operator saves {:.2f}.\n", saving->value);
    }
    if (!plan.boundsByIteration.empty()) {
        text += fmt::format("The decomposition took {}.\n", counted(std::ssize(plan.boundsByIteration), "iteration"));
    }
    return text;
}

std::string summaryOf(const Scenario& scenario, const Plan& plan) {
    constexpr int mostListed = 20;
    const Audit audit = auditPlan(scenario, plan);
    Distance distance;
    for (const RouteFigures& route : audit.routes) {
        distance += route.distance;
    }
    std::string text =
        fmt::format("{}: objective {:.2f}, {}, {}, in {:.1f} s\n", wordFor(plan.status), plan.objective, countsOf(plan),
                    distanceText(distance, scenario.settings.distanceUnit), plan.seconds);
    if (const std::optional<double> gap = gapOf(plan, audit)) {
        text += *gap == 0 ? "Proven best.\n"
                          : fmt::format("Within {} of optimal: the bound is {:.2f}.\n", gapText(*gap),
                                        plan.bound.value_or(0));
    }
    text += plan.boundNote.empty() ? "" : plan.boundNote + "\n";
    text += scenario.settings.model == ModelKind::Consistent ? consistencyText(plan, audit) : "";
    text += scenario.settings.model == ModelKind::Crowd ? crowdText(scenario, plan, audit) : "";
    text += scenario.settings.model == ModelKind::Flexible ? flexibleText(scenario, plan, audit) : "";
    int unserved = 0;
    for (const Leftover& leftover : plan.unserved) {
        if (leftover.outcome == Outcome::Unserved && ++unserved <= mostListed) {
            text += fmt::format("  {}{}: {} {}\n", inQuotes(leftover.id),
                                leftover.day.empty() ? "" : " on " + inQuotes(leftover.day), leftover.reason,
                                leftover.remedy);
        }
    }
    return unserved > mostListed ? text + fmt::format("  and {} more; unserved.csv lists all.\n", unserved - mostListed)
                                 : text;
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
    const LoadResult loaded = load(arguments.scenario);
    const Problems folderProblems = hasErrors(loaded.problems) ? Problems() : prepareFolder(arguments.outFolder);
    printProblems(loaded.problems);
    printProblems(folderProblems);
    if (hasErrors(loaded.problems) || hasErrors(folderProblems)) {
        return ExitStatus::BadInput;
    }

    const InterruptWatcher interrupts;
    const bool onTerminal = isatty(STDERR_FILENO) != 0;
    const auto plan =
        solve(*loaded.scenario, arguments.options, interrupts.token(), onTerminal ? showProgress : ProgressCallback());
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
        fmt::print(stderr, "{}", summaryOf(*loaded.scenario, *plan));
    }
    printResult(arguments.json ? toJson(*plan) : summaryOf(*loaded.scenario, *plan));
    if (!written) {
        printProblems({written.error()});
        return ExitStatus::BadInput;
    }
    if (!arguments.outFolder.empty()) {
        fmt::println(stderr, "Wrote stops.csv, routes.csv, unserved.csv{}{} and plan.json to {}",
                     loaded.scenario->days.size() > 1 ? ", consistency.csv" : "",
                     loaded.scenario->settings.model == ModelKind::Flexible ? ", offers.csv" : "",
                     std::filesystem::absolute(arguments.outFolder).string());
    } else if (!arguments.json) {
        fmt::println(stderr, "Add --out FOLDER to get the routes as CSV files.");
    }
    return plan->status == Status::Feasible || plan->status == Status::Optimal ? ExitStatus::Success
                                                                               : ExitStatus::Incomplete;
}

} // namespace routewright::cli
