#include "ui/document/projects.h"

#include "api/load_tables.h"
#include "domain/problems.h"
#include "domain/settings_table.h"
#include "planning/draft.h"
#include "roads/watch.h"
#include "ui/document/revisions.h"

namespace routewright::ui {

namespace {

bool usesRoads(const TableSet& tables) {
    return findSettingRow(tables, "roads") || findSettingRow(tables, "osrm");
}

/// An extract may have been moved, and a server may be down. The work must open all the same, or it could not be
/// mended.
LoadResult loadEvenWithoutRoads(const TableSet& tables) {
    LoadResult loaded = loadTables(tables);
    if (loaded.scenario || !usesRoads(tables)) {
        return loaded;
    }
    roads::checkForStop();
    Problem problem = firstErrorIn(loaded.problems);
    problem.severity = Severity::Warning;
    problem.message += " The project was opened without its roads, and drives in straight lines.";
    problem.remedy = "Set the roads again, or close it without saving and mend that first.";
    return loadTables(tables, {{"roads", ""}, {"osrm", ""}}, {problem});
}

/// A project of version 1 may hold a dispatch plan that was proven without volumes, skills and windows, or that counts
/// no wait for an order which was moved to a later wave.
Plan withTrueClaims(const Scenario& scenario, Plan plan) {
    if (scenario.settings.model != ModelKind::Dispatch) {
        return plan;
    }
    if (const Audit audit = auditPlan(scenario, plan); !audit.violations.empty()) {
        plan.objective = audit.costs.objective().value;
        plan.status = plan.status == Status::Optimal ? Status::Feasible : plan.status;
        plan.bound.reset();
    }
    return plan;
}

/// Null if it does not fit. Roads may have changed since it was saved; it then gets new times.
ShownPlanPtr shownPlanOf(const KeptPlan& kept, const std::shared_ptr<const Scenario>& scenario) {
    if (!scenario) {
        return nullptr;
    }
    if (Plan plan = withTrueClaims(*scenario, kept.plan); isWellFormed(auditPlan(*scenario, plan))) {
        return std::make_shared<const ShownPlan>(scenario, std::move(plan), kept.origin);
    }
    return usesRoads(kept.tables) ? std::make_shared<const ShownPlan>(
                                        scenario, planning::carriedOver(*scenario, kept.plan), PlanOrigin::Carried)
                                  : nullptr;
}

} // namespace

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
    Contents contents{{loadEvenWithoutRoads(project.tables)}};
    LoadResult& loaded = contents.work.loaded;
    for (const KeptPlan& kept : loaded.scenario ? project.plans : std::span<const KeptPlan>()) {
        const ShownPlanPtr plan = shownPlanOf(
            kept, kept.tables == project.tables ? loaded.scenario : loadEvenWithoutRoads(kept.tables).scenario);
        roads::checkForStop();
        if (!plan) {
            loaded.problems.push_back({.severity = Severity::Warning,
                                       .file = file,
                                       .message = "One of its plans does not fit its own data, and is not shown.",
                                       .remedy = "Solve again."});
            continue;
        }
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
