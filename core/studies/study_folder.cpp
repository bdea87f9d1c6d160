#include "studies/study_folder.h"

#include "domain/names.h"
#include "domain/wording.h"
#include "io/exports/plan_folder.h"
#include "io/project_file.h"
#include "io/text/checksum.h"

#include <algorithm>

namespace routewright::studies {
namespace {

namespace fs = std::filesystem;

/// Whether the row says what its point's project does.
bool agreesWithItsPoint(const Table& results, int row, const fs::path& folder) {
    const auto cell = [&](std::string_view heading) {
        const auto column = std::ranges::find(results.header(), heading) - results.header().begin();
        return column < results.columnCount() ? results.row(row)[column] : std::string();
    };
    if (cell("project").empty()) {
        return cell("status") == wordFor(Status::NoPlan);
    }
    const Project point = readProject(folder / cell("project")).value_or(Project());
    if (point.plans.empty()) {
        return false;
    }
    const Plan& plan = point.plans.front().plan;
    return cell("status") == wordFor(plan.status) && cell("seconds") == numberText(plan.seconds, 2) &&
           cell("routes") == std::to_string(plan.routes.size()) && cell("note") == plan.boundNote &&
           (cell("postpone") == "yes" || cell("objective") == numberText(plan.objective, 4));
}

/// Results that the record lacks, as when the folder's files were copied, are known by their points.
ExportFolder::Record vouchedFor(const fs::path& folder, const ExportFolder::Record& known) {
    const std::string name(resultsName);
    const std::string bytes = known.contains(name) ? "" : plainFileContent(folder / name).value_or("");
    const std::optional<Table> results = asExported(bytes);
    if (results && joined(results->header()).contains("declined, seconds, project, note") &&
        std::ranges::all_of(std::views::iota(0, results->rowCount()),
                            [&](int row) { return agreesWithItsPoint(*results, row, folder); })) {
        return {{name, {checksumOf(bytes)}}};
    }
    return {};
}

} // namespace

ExportFolder studyFolder(const fs::path& folder) {
    return ExportFolder(folder, {.recognise = vouchedFor});
}

} // namespace routewright::studies
