#include "io/csv/csv_writer.h"
#include "io/exports/plan_tables.h"
#include "io/text/files.h"
#include "routewright/export.h"

namespace routewright {

std::expected<void, Problem> exportPlan(const Scenario& scenario, const Plan& plan,
                                        const std::filesystem::path& folder) {
    const Audit audit = auditPlan(scenario, plan);
    if (!audit.violations.empty()) {
        return std::unexpected(
            Problem{.message = "The plan does not fit the scenario. " + audit.violations.front().message,
                    .remedy = "Solve again, and export the new plan."});
    }
    std::vector<OutputFile> files{{.name = "plan.json", .content = toJson(plan)}};
    std::vector tables{stopsTable, routesTable, unservedTable};
    if (scenario.days.size() > 1) {
        tables.push_back(consistencyTable);
    }
    if (scenario.settings.model == ModelKind::Flexible) {
        tables.push_back(offersTable);
    }
    if (scenario.settings.model == ModelKind::Dispatch) {
        tables.push_back(wavesTable);
    }
    for (const auto make : tables) {
        const Table table = make(scenario, plan, audit);
        files.push_back({.name = table.file(), .content = toCsv(table)});
    }
    return writeFiles(folder, files);
}

} // namespace routewright
