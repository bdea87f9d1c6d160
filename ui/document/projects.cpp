#include "ui/document/projects.h"

#include "api/load_tables.h"
#include "ui/document/revisions.h"

namespace routewright::ui {

Project projectOf(const Contents& contents) {
    const ShownPlanPtr& shown = contents.work.plan;
    Project project{.tables = contents.work.loaded.scenario->tables, .showsLastPlan = shown != nullptr};
    const auto add = [&](const QString& name, const ShownPlan& plan) {
        project.plans.push_back({name.toStdString(), plan.scenario->tables, plan.plan, plan.origin});
    };
    for (const NamedPlan& kept : contents.kept) {
        add(kept.name, *kept.plan);
    }
    if (shown) {
        add({}, *shown);
    }
    return project;
}

Contents contentsOf(const Project& project, const std::string& file) {
    Contents contents{{loadTables(project.tables)}};
    LoadResult& loaded = contents.work.loaded;
    for (const KeptPlan& kept : loaded.scenario ? project.plans : std::span<const KeptPlan>()) {
        const auto scenario = kept.tables == project.tables ? loaded.scenario : loadTables(kept.tables).scenario;
        if (!scenario || !isWellFormed(auditPlan(*scenario, kept.plan))) {
            loaded.problems.push_back({.severity = Severity::Warning,
                                       .file = file,
                                       .message = "One of its plans does not fit its own data, and is not shown.",
                                       .remedy = "Solve again."});
            continue;
        }
        const auto plan = std::make_shared<const ShownPlan>(scenario, kept.plan, kept.origin);
        if (!kept.name.empty()) {
            contents.kept.push_back({QString::fromStdString(kept.name), plan});
        }
        if (project.showsLastPlan && &kept == &project.plans.back()) {
            contents.work.plan =
                haveSameRowCounts(kept.tables, project.tables) ? plan : withData({.plan = plan}, loaded).plan;
        }
    }
    return contents;
}

} // namespace routewright::ui
