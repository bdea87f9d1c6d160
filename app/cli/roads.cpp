#include "console.h"
#include "downloads/disk.h"
#include "downloads/road_offer.h"
#include "interrupt.h"
#include "io/text/files.h"
#include "io/text/strings.h"

#include <fmt/core.h>

namespace routewright::cli {
namespace {

constexpr std::uintmax_t largestUnconfirmedDownload = 1'000'000'000;

/// Before the download, and not after it.
std::optional<Problem> obstacleToExtract(const std::filesystem::path& out) {
    if (!out.string().ends_with(".osm.pbf")) {
        return Problem{.file = out, .message = "That is no extract's name.", .remedy = "End it in .osm.pbf."};
    }
    if (isTaken(out)) {
        return Problem{.file = out, .message = "It exists already.", .remedy = "Delete it, or give another name."};
    }
    const std::expected<void, Problem> folder = FolderWriter(out.parent_path()).result();
    return folder ? std::nullopt : std::optional(folder.error());
}

ExitStatus fetchRoads(const Scenario& scenario, const downloads::Mirror& mirror, const RoadsArguments& arguments) {
    const downloads::RoadOffer offer = downloads::offerFor(scenario, mirror);
    printProblems(offer.region.caution.empty()
                      ? Problems()
                      : Problems{{.severity = Severity::Warning, .message = offer.region.caution}});
    printNote(offer.text());
    if (offer.missing > largestUnconfirmedDownload && !arguments.acceptsAnySize) {
        printProblems({{.message = fmt::format("That is more than {}, so it was not downloaded.",
                                               downloads::sizeText(largestUnconfirmedDownload)),
                        .remedy = "Add --yes to go ahead."}});
        return ExitStatus::BadInput;
    }
    const std::string kept = downloads::getRoads(offer, arguments.out);
    printProblems({});
    printNote(downloads::credit);
    printNote(fmt::format("Kept the area round the stops. To plan on it, add --set {}", shellQuoted("roads=" + kept)));
    printResult(kept + '\n');
    return ExitStatus::Success;
}

} // namespace

ExitStatus runRoads(const RoadsArguments& arguments) {
    const InterruptWatcher interrupts;
    const roads::Watch watch(
        {.onProgress = showLoading, .stop = interrupts.token(), .cacheFolder = arguments.cacheFolder});
    try {
        const downloads::Mirror mirror(arguments.address.value_or(std::string(downloads::usualAddress)));
        // Only the positions count, and the scenario may name the very file that is still to be made.
        ScenarioArguments bare = arguments.scenario;
        bare.settings.insert(bare.settings.begin(), {"roads=", "osrm="});
        const LoadResult loaded = load(bare);
        if (!loaded.scenario) {
            printProblems(loaded.problems);
            return ExitStatus::BadInput;
        }
        if (const auto obstacle = arguments.out.empty() ? std::nullopt : obstacleToExtract(arguments.out)) {
            printProblems({*obstacle});
            return ExitStatus::BadInput;
        }
        return fetchRoads(*loaded.scenario, mirror, arguments);
    } catch (const roads::Failure& failure) {
        const bool isStopped = interrupts.token().stop_requested();
        printProblems({{.message = failure.what(), .remedy = isStopped ? "Run it again to resume." : failure.remedy}});
        return isStopped ? ExitStatus::Incomplete : ExitStatus::BadInput;
    }
}

} // namespace routewright::cli
