#include "ui/document/projects.h"

#include "api/load_tables.h"
#include "domain/problems.h"
#include "domain/settings_table.h"
#include "io/table_editor.h"
#include "planning/draft.h"
#include "roads/watch.h"
#include "ui/document/revisions.h"
#include "ui/document/study_results.h"

namespace routewright::ui {

namespace {

bool usesRoads(const TableSet& tables) {
    return findSettingRow(tables, "roads") || findSettingRow(tables, "osrm");
}

/// An extract may have been moved, and a server may be down. The work must open all the same, or it could not be
/// mended.
LoadResult loadEvenWithoutRoads(const TableSet& tables, bool& isWhole) {
    LoadResult loaded = loadTables(tables);
    if (loaded.scenario || !usesRoads(tables)) {
        return loaded;
    }
    roads::checkForStop();
    isWhole = false;
    Problem problem = firstErrorIn(loaded.problems);
    problem.severity = Severity::Warning;
    problem.message += " The project was opened without its roads, and drives in straight lines.";
    problem.remedy = "Set the roads again, or mend that and open it anew. Save asks for another name.";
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

bool areAlike(const TableSet& a, const TableSet& b) {
    return std::ranges::all_of(allTableKinds, [&](TableKind kind) {
        const Table* one = a.find(kind);
        const Table* other = b.find(kind);
        return one == other || (one != nullptr && other != nullptr && haveSameCells(*one, *other));
    });
}

/// Reads each version of a project's data once, so that what shared a scenario before the save shares one again.
class Versions {
public:
    explicit Versions(bool& isWhole) : isWhole_(&isWhole) {}

    LoadResult load(const TableSet& tables) {
        const auto known =
            std::ranges::find_if(read_, [&](const auto& entry) { return areAlike(entry.first, tables); });
        if (known != read_.end()) {
            return known->second;
        }
        read_.emplace_back(tables, loadEvenWithoutRoads(tables, *isWhole_));
        roads::checkForStop();
        return read_.back().second;
    }

private:
    bool* isWhole_;
    std::vector<std::pair<TableSet, LoadResult>> read_;
};

KeptStudy keptStudyOf(const StudyResults& study) {
    KeptStudy kept{
        .tables = study.base->tables, .method = study.method, .policy = study.policy, .secondsEach = study.secondsEach};
    for (const studies::Axis& axis : study.axes) {
        kept.axes.push_back({axis.key, axis.values});
    }
    for (const studies::Point& point : study.points) {
        kept.points.push_back({point.scenario
                                   ? std::optional(KeptPlan{.tables = point.scenario->tables, .plan = point.plan})
                                   : std::nullopt,
                               point.objective, point.obstacle});
    }
    return kept;
}

/// Null if a plan does not fit its data, since its cost would then be of something else.
StudyPtr studyOf(const KeptStudy& kept, Versions& versions) {
    StudyResults study{.base = versions.load(kept.tables).scenario,
                       .method = kept.method,
                       .policy = kept.policy,
                       .secondsEach = kept.secondsEach};
    for (const KeptStudy::Axis& axis : kept.axes) {
        study.axes.push_back({axis.key, axis.values});
    }
    const studies::Sweep sweep(study.base, study.axes, {});
    for (const KeptStudy::Point& stored : kept.points) {
        studies::Point point{.values = sweep.valuesAt(static_cast<int>(study.points.size())),
                             .objective = stored.objective,
                             .obstacle = stored.obstacle};
        if (stored.solved) {
            point.scenario = versions.load(stored.solved->tables).scenario;
            point.plan = stored.solved->plan;
            if (!point.scenario || !isWellFormed(auditPlan(*point.scenario, point.plan))) {
                return nullptr;
            }
        }
        if (point.scenario) {
            point.measure();
        }
        study.points.push_back(std::move(point));
    }
    return study.base ? std::make_shared<const StudyResults>(std::move(study)) : nullptr;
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
    for (const StudyPtr& study : contents.studies) {
        project.studies.push_back(keptStudyOf(*study));
    }
    return project;
}

Contents contentsOf(const Project& project, const std::string& file) {
    Contents contents;
    Versions versions(contents.isWhole);
    LoadResult& loaded = contents.work.loaded = versions.load(project.tables);
    if (!loaded.scenario) {
        return contents;
    }
    const auto leaveOut = [&](std::string message, std::string remedy) {
        contents.isWhole = false;
        loaded.problems.push_back({Severity::Warning, file, 0, {}, std::move(message), std::move(remedy)});
    };
    for (const KeptStudy& kept : project.studies) {
        if (StudyPtr study = studyOf(kept, versions)) {
            contents.studies.push_back(std::move(study));
        } else {
            leaveOut("One of its studies does not fit its own data, and is not shown.", "Run it again.");
        }
    }
    for (const KeptPlan& kept : project.plans) {
        const ShownPlanPtr plan = shownPlanOf(kept, versions.load(kept.tables).scenario);
        if (!plan) {
            leaveOut("One of its plans does not fit its own data, and is not shown.", "Solve again.");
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
