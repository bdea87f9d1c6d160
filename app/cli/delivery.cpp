#include "delivery.h"

#include "domain/wording.h"
#include "io/exports/export_plan.h"
#include "io/exports/plan_folder.h"

#include <fmt/core.h>

#include <cstdlib>

namespace routewright::cli {
namespace {

namespace fs = std::filesystem;

/// The new folder, if the files could be written there.
std::optional<fs::path> rescue(std::span<const OutputFile> files, const fs::path& within) {
    std::string folder = within / "rescued-plan-XXXXXX";
    if (within.empty() || mkdtemp(folder.data()) == nullptr) {
        return std::nullopt;
    }
    if (ExportFolder(folder).write(files, recordedAs(files.back()))) {
        return fs::absolute(folder);
    }
    std::error_code error;
    fs::remove(folder, error);
    return std::nullopt;
}

} // namespace

Delivery exportOrRescue(const Scenario& scenario, const Plan& plan, const fs::path& folder,
                        const ExportOptions& options) {
    std::expected<std::vector<OutputFile>, Problem> files = planFiles(scenario, plan, options);
    const std::expected<Problems, Problem> written = files.and_then([&](const std::vector<OutputFile>& own) {
        return planFolder(folder, scenario, options).write(own, recordedAs(own.back()));
    });
    if (written) {
        return {*written, fmt::format("Wrote {} to {}", joined(*files | std::views::transform(&OutputFile::name)),
                                      fs::absolute(folder).string())};
    }
    if (!files) {
        files = planFiles(scenario, plan, {});
    }
    std::error_code error;
    for (const fs::path& within : {folder, fs::temp_directory_path(error)}) {
        if (const std::optional<fs::path> rescued = files ? rescue(*files, within) : std::nullopt) {
            return {{written.error()}, fmt::format("The plan is in {} instead.", rescued->string())};
        }
    }
    return {{written.error()}, "The plan could not be written anywhere, so its plan.json is on standard output.", true};
}

} // namespace routewright::cli
