#include "studies/sweep.h"

#include "console.h"
#include "domain/printable.h"
#include "domain/wording.h"
#include "interrupt.h"
#include "io/csv/csv_writer.h"
#include "studies/catalogue.h"
#include "studies/results.h"
#include "studies/study_folder.h"
#include "summary.h"

#include <fmt/core.h>

namespace routewright::cli {
namespace {

using namespace studies;

std::vector<Axis> axesOf(const Scenario& scenario, const SweepArguments& arguments, Problems& problems) {
    std::vector<Axis> axes;
    if (!arguments.study.empty() || arguments.axes.empty()) {
        const std::vector<Study> all = studiesFor(scenario);
        if (const auto found = std::ranges::find(all, arguments.study, &Study::name); found != all.end()) {
            axes = found->axes;
        } else {
            problems.push_back({.message = arguments.study.empty() ? "There is nothing to vary."
                                                                   : fmt::format("This scenario has no study {}.",
                                                                                 inQuotes(arguments.study)),
                                .remedy = fmt::format("Give --vary KEY=A,B,C, or --study with one of: {}.",
                                                      joined(all | std::views::transform(&Study::name)))});
        }
    }
    for (const std::string& text : arguments.axes) {
        const std::expected<Axis, Problem> axis = parseAxis(text);
        axis ? axes.push_back(*axis) : problems.push_back(axis.error());
    }
    return axes;
}

std::string lineFor(const std::vector<Axis>& axes, const Point& point) {
    std::string line;
    for (size_t axis = 0; axis < axes.size(); ++axis) {
        line += fmt::format("{}{}={}", axis > 0 ? " " : "", printable(axes[axis].key), printable(point.values[axis]));
    }
    const std::string fleets =
        (point.electricShare > 0 ? fmt::format(", {:.0f}% electric", 100 * point.electricShare) : "") +
        (point.co2 ? fmt::format(", {:.0f} kg of CO2", *point.co2) : "");
    return point.scenario ? fmt::format("{}: objective {:.2f}, {}{}{}\n", line, point.objective, countsOf(point.plan),
                                        fleets, point.isReused ? " (kept)" : "")
                          : fmt::format("{}: no plan. {}\n", line, point.obstacle);
}

std::string linesFor(const Scenario& scenario, const SiteRanking& ranking) {
    std::string text;
    for (const auto& [title, results] : {std::pair{"Alone", &ranking.alone}, {"Together", &ranking.together}}) {
        for (const auto& [point, sites, gain] : *results) {
            text += fmt::format("{}, {} {}\n", title, printable(valueFor(scenario, sites)),
                                gain.jobs != 0 ? fmt::format("serves {} more", counted(gain.jobs, "job"))
                                               : fmt::format("saves {:.2f}", gain.saving));
        }
    }
    return text;
}

} // namespace

ExitStatus runSweep(const SweepArguments& arguments) {
    const LoadResult loaded = load(arguments.scenario);
    // What a model objects to may be the very thing that is varied.
    Problems problems;
    std::ranges::copy_if(loaded.problems, std::back_inserter(problems), [&](const Problem& problem) {
        return !loaded.scenario || problem.severity != Severity::Error;
    });
    const std::vector<Axis> axes =
        loaded.scenario ? axesOf(*loaded.scenario, arguments, problems) : std::vector<Axis>();
    Sweep sweep(loaded.scenario, axes, arguments.options, arguments.outFolder);
    if (!hasErrors(problems)) {
        std::ranges::move(sweep.problems(), std::back_inserter(problems));
    }
    const ExportFolder folder = studyFolder(arguments.outFolder);
    const std::string name(resultsName);
    if (const auto obstacle = hasErrors(problems) ? std::nullopt : folder.obstacleTo({&name, 1})) {
        problems.push_back(*obstacle);
    }
    printProblems(problems);
    if (hasErrors(problems)) {
        return ExitStatus::BadInput;
    }
    const InterruptWatcher interrupts;
    const std::filesystem::path results = std::filesystem::path(arguments.outFolder) / name;
    std::vector<Point> points;
    while (std::ssize(points) < sweep.size() && !interrupts.token().stop_requested()) {
        const auto written = sweep.solvePoint(static_cast<int>(points.size()), interrupts.token())
                                 .and_then([&](std::optional<Point>&& point) {
                                     if (point) {
                                         printResult(lineFor(axes, points.emplace_back(std::move(*point))));
                                     }
                                     return folder.write(std::array{
                                         OutputFile{name, toCsv(resultsTable(*loaded.scenario, axes, points))}});
                                 });
        if (!written) {
            printProblems({written.error()});
            return ExitStatus::BadInput;
        }
    }
    if (const std::optional<SiteRanking> ranking = siteRankingOf(*loaded.scenario, axes, points)) {
        printResult(linesFor(*loaded.scenario, *ranking));
    }
    const bool isWhole = std::ssize(points) == sweep.size();
    printNote(fmt::format("Wrote {} of {} to {}{}", points.size(), counted(sweep.size(), "point"),
                          std::filesystem::absolute(results).string(),
                          isWhole ? "" : ". The same command goes on from there."));
    return isWhole && std::ranges::all_of(points, [](const Point& point) { return point.scenario != nullptr; })
               ? ExitStatus::Success
               : ExitStatus::Incomplete;
}

} // namespace routewright::cli
